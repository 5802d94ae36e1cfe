package org.headroom.api;

/**
 * Rates to send at, and what they mean for the links.
 *
 * @param rates for each flow (the paper's x)
 * @param prices for each link (λ); zero where the link is slack
 * @param loads for each link (y); the controller counts a flow that leaves its rate unused as about
 *     what it uses
 */
public record Allocation(Values rates, Values prices, Values loads) {
  /** Nothing sent and nothing priced: the state before the first round. */
  public static Allocation idle(Network network) {
    Values byLink = Values.zeros(network.linkCount());
    return new Allocation(Values.zeros(network.flowCount()), byLink, byLink);
  }
}
