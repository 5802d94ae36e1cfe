/** Works out what the flows' reports mean, and hands on the grants that they leave unused. */
@NullMarked
package org.headroom.interpreter.internal;

import org.jspecify.annotations.NullMarked;
