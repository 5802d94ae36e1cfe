package org.headroom.inference.ep.internal;

import java.util.Arrays;
import org.headroom.api.Incidence;
import org.headroom.api.Network;

/**
 * A round's OR factors (the paper's ψ¹): each flow that signalled crosses a congested link.
 *
 * <pre>
 * chance  = odds / (odds + clearLikelihood / message)      link to flow, the paper's ν(1)
 * message = 1 − Π (1 − chance) of the route's other links  flow to link, its μ(0); μ(1) = 1
 * clearLikelihood = Π message, over the link's flows that signalled
 * </pre>
 *
 * All factors are updated from the same old messages, so the result depends neither on the order of
 * the flows nor on the partition.
 */
final class OrFactors {
  /** The least odds of congestion. The other floors keep every product a normal double. */
  static final double LEAST_ODDS = 1e-90;

  private static final double LEAST_MESSAGE = 1e-100;
  private static final double LEAST_PRODUCT = 1e-205;

  /**
   * Below this share of a link's own chance, a message is lost in the rounding of a route's sum.
   */
  private static final double RESOLUTION = 1e-10;

  private final Network network;
  private final int[] flows;

  /** One for each hop of each signalling flow, in order. */
  final double[] messages;

  /** For each link, the product of its messages. */
  private double[] clearLikelihoods;

  private double[] earlier;

  private final int longest;

  OrFactors(Network network, int[] flows) {
    this.network = network;
    // Routes of one length in a row let the processor foresee where each loop ends.
    this.flows =
        Arrays.stream(flows)
            .mapToLong(flow -> (long) network.routes().size(flow) << Integer.SIZE | flow)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    longest = Arrays.stream(flows).map(network.routes()::size).max().orElse(0);
    messages = new double[Arrays.stream(flows).map(network.routes()::size).sum()];
    clearLikelihoods = new double[network.linkCount()];
    Arrays.fill(messages, 1);
    Arrays.fill(clearLikelihoods, 1);
    earlier = clearLikelihoods.clone();
  }

  /** How likely the signals are if the link was clear, beside 1 if it congested. */
  double clearLikelihood(int link) {
    return clearLikelihoods[link];
  }

  /** How much the last pass changed a link's clear likelihood, from 0 to 1. */
  double drift(int link) {
    return Math.abs(clearLikelihoods[link] - earlier[link])
        / (clearLikelihoods[link] + earlier[link]);
  }

  int fingerprint() {
    return 31 * Arrays.hashCode(flows) + messages.length;
  }

  /**
   * Updates every message once. This is collective.
   *
   * @param odds of congestion for each link on a route that signalled, before this round's signals
   */
  void pass(double[] odds, double damping) {
    Incidence routes = network.routes();
    double[] elsewhere = network.peers().alone() ? null : elsewhere(odds);
    double[] chances = new double[longest];
    double[] before = new double[longest];
    double[] next = earlier;
    Arrays.fill(next, 1);
    int first = 0;
    for (int flow : flows) {
      int start = routes.start(flow);
      int hops = routes.size(flow);
      double any = elsewhere == null ? 0 : elsewhere[flow];
      for (int hop = 0; hop < hops; hop++) {
        before[hop] = any;
        chances[hop] = chance(odds, routes.at(start + hop), first + hop);
        any = either(any, chances[hop]);
      }
      double after = 0;
      for (int hop = hops - 1; hop >= 0; hop--) {
        double fresh = either(before[hop], after) + RESOLUTION * chances[hop] + LEAST_MESSAGE;
        messages[first + hop] = damp(messages[first + hop], fresh, damping);
        include(next, routes.at(start + hop), messages[first + hop]);
        after = either(after, chances[hop]);
      }
      first += hops;
    }
    earlier = clearLikelihoods;
    clearLikelihoods = next;
  }

  /** Works out each link's product from messages that were restored. */
  void multiply() {
    Incidence routes = network.routes();
    Arrays.fill(clearLikelihoods, 1);
    int message = 0;
    for (int flow : flows) {
      for (int entry = routes.start(flow), end = routes.end(flow); entry < end; entry++) {
        include(clearLikelihoods, routes.at(entry), messages[message++]);
      }
    }
  }

  /** For each signalling flow, the probability that a link in another part congested. */
  private double[] elsewhere(double[] odds) {
    Incidence routes = network.routes();
    double[] own = new double[network.flowCount()];
    int message = 0;
    for (int flow : flows) {
      double any = 0;
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        any = either(any, chance(odds, routes.at(entry), message++));
      }
      own[flow] = Math.log1p(-Math.min(any, Math.nextDown(1.0)));
    }
    double[] all = own.clone();
    network.peers().sumAlongRoutes(all);
    for (int flow : flows) {
      all[flow] = -Math.expm1(Math.min(0, all[flow] - own[flow]));
    }
    return all;
  }

  /** The probability that a link congested, by all but one factor (the paper's ν). */
  private double chance(double[] odds, int link, int message) {
    double congested = odds[link] * messages[message];
    return congested / (congested + clearLikelihoods[link]);
  }

  private static void include(double[] products, int link, double message) {
    double product = products[link] * message;
    products[link] = product < LEAST_PRODUCT ? LEAST_PRODUCT : product;
  }

  /** 1 − (1 − a)(1 − b), in a form that keeps the digits of tiny probabilities. */
  private static double either(double a, double b) {
    return a + b * (1 - a);
  }

  /** Damps the logarithm, which is the message's natural parameter. */
  private static double damp(double old, double fresh, double damping) {
    return damping == 0.5 ? Math.sqrt(old * fresh) : fresh * Math.pow(old / fresh, damping);
  }
}
