@NullMarked
package org.headroom.plugins.internal;

import org.jspecify.annotations.NullMarked;
