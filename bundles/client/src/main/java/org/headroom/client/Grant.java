package org.headroom.client;

import java.time.Duration;

/**
 * The rate that the server gives a flow for a round.
 *
 * @param rate in the network's unit
 * @param period how long a round lasts
 * @param closesIn how much of this one was left when the server answered
 */
public record Grant(double rate, long round, Duration period, Duration closesIn) {}
