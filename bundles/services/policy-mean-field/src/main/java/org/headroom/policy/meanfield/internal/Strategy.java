package org.headroom.policy.meanfield.internal;

/**
 * How the links are split into two classes, and how hard each class pushes.
 *
 * @param share of the links that probe (class A; the paper's α)
 * @param probeRisk the probability of congestion that they aim at (p_A1)
 * @param quietRisk the one that the others aim at (class B; p_B1)
 */
record Strategy(double share, double probeRisk, double quietRisk) {}
