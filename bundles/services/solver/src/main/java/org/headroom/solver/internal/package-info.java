/** Rates and prices for given capacities: the paper's dual decomposition, and Newton's method. */
@NullMarked
package org.headroom.solver.internal;

import org.jspecify.annotations.NullMarked;
