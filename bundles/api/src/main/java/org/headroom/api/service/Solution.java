package org.headroom.api.service;

import org.headroom.api.Allocation;

/**
 * An allocation with its certificate.
 *
 * @param converged after {@link Solver#solve}, whether the rates are optimal to the solver's
 *     tolerance; after {@link Solver#advance}, whether the prices have settled
 * @param iterations how many steps it took
 * @param overload the largest share by which a load passes its capacity; 0 if all fit
 * @param gap the size of the duality gap, as a share of what the flows pay in all
 */
public record Solution(
    Allocation allocation, boolean converged, int iterations, double overload, double gap) {}
