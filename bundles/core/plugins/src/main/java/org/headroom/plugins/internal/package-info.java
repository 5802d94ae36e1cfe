/** Checks jars, and changes the running plugins without a gap. */
@NullMarked
package org.headroom.plugins.internal;

import org.jspecify.annotations.NullMarked;
