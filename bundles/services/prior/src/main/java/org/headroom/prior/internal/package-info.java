/** Shapes for what is believed before any observation. */
@NullMarked
package org.headroom.prior.internal;

import org.jspecify.annotations.NullMarked;
