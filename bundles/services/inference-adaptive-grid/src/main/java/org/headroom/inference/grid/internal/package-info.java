/** Capacities on a grid, from feedback whose detection and false-alarm rates are learnt too. */
@NullMarked
package org.headroom.inference.grid.internal;

import org.jspecify.annotations.NullMarked;
