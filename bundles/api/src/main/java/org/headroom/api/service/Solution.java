package org.headroom.api.service;

import org.headroom.api.Allocation;

/**
 * An allocation with its certificate.
 *
 * <p>Under max-min a link's price is 1 over the rate per weight of the flows that it limits. Prices
 * that do not fit a {@code double}, as at a large alpha, are given as shares of the highest.
 *
 * @param converged after {@link Solver#solve}, whether the rates are optimal to the solver's
 *     tolerance; after {@link Solver#advance}, whether the prices have settled
 * @param iterations how many steps it took
 * @param overload the largest share by which a load passes its capacity; 0 if all fit
 * @param gap the size of the duality gap, as a share of what the flows pay in all
 */
public record Solution(
    Allocation allocation, boolean converged, int iterations, double overload, double gap) {}
