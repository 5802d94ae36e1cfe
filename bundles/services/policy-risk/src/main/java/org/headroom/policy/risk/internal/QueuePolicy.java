package org.headroom.policy.risk.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.LinkReading;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;

/**
 * The policy for flows that report what got through. One overloaded round then measures a capacity,
 * and shows which link it was, so probes can be bolder than those of {@link RiskPolicy}; see
 * docs/learning.md.
 *
 * <pre>
 * excess = E[max(0, log(capacity / median))]
 * noise  = precision + 4 · drift / (1 + 2 · drift)
 * need   = excess² / (excess² + noise²) / ∛hops
 * base   = risk / ∛hops
 * P(congestion) = base + (probeRisk − base) · need
 * </pre>
 *
 * <p>The drift is the link's typical change in one round. What a probe finds on a link that changes
 * that much anyway is out of date at once, so only an excess beyond it is worth a probe.
 */
record QueuePolicy(double risk, double probeRisk, double precision) implements Policy {
  /** What a probe finds must outlast about this many rounds of drift. */
  private static final double DRIFTS = 4;

  /** However sure a belief is, it is tested this often, so that no wrong one can last. */
  private static final int TEST_ROUNDS = 6;

  /** Enough to show in a shortfall, and too little to count as an overload. */
  private static final double TEST = 1.016;

  /** A test shows its shortfall if that is this many standard errors. */
  private static final double HIDDEN = 10;

  /** A link that drifts by more than this often sets up to so many records in a row. */
  private static final double STEADY = 0.02;

  private static final int DRIFTING_RECORDS = 5;

  /** The risk that a link takes while its load climbs and keeps finding room. */
  private static final double CLIMBING_RISK = 0.9;

  /** The first step of giving way to a queue that stands; each further one is twice as large. */
  private static final double GIVE_WAY = 0.05;

  /** The excess counts up to this quantile of a lower bound, whose rest is out of reach. */
  private static final double WITHIN_REACH = 0.94;

  @Override
  public Plan plan(Situation now) {
    Network network = now.network();
    List<Observation> recent = now.knowledge().recent();
    List<LinkReading> readings =
        recent.isEmpty()
            ? Collections.nCopies(network.linkCount(), LinkReading.of(0))
            : recent.get(recent.size() - 1).interpretation().links();
    double[] hops = meanHops(network);
    return now.aim(link -> aim(now, link, readings.get(link), hops[link]));
  }

  private double aim(Situation now, int link, LinkReading reading, double hops) {
    // A queue that one flow has to itself on a longer route delays no other.
    boolean own = hops > 1 && now.network().crossings().size(link) == 1;
    double base = own ? Math.sqrt(risk) : risk / Math.cbrt(hops);
    LinkReading.Queue queue = reading.queue();
    // A buffer that has filled is known to hold a queue, so there is no need to wait and see.
    if (queue.rounds() > 1 || (queue.buffered() && queue.calm() == 0)) {
      double step = GIVE_WAY * Math.pow(2, Math.max(0, queue.rounds() - 2));
      return now.loadAtRisk(link, base) * Math.max(0.5, 1 - step);
    }
    if (probeRisk <= risk || reading.statedLimit() > 0) {
      return now.loadAtRisk(link, base);
    }
    // Links take turns. One without a price is always open, or it could block another's test.
    boolean tested =
        (now.round() + now.network().peers().position(link)) % TEST_ROUNDS == 0
            || now.allocation().prices().get(link) == 0;

    double least =
        tested
            ? test(reading) * now.belief(link).quantile(isOverdue(reading) ? 0.5 : base)
            : now.loadAtRisk(link, base);
    if (queue.buffered() && queue.calm() > TEST_ROUNDS && now.allocation().prices().get(link) > 0) {
      // A buffer has swallowed the test, so the load rises until the queue shows.
      double steps = Math.min(TEST_ROUNDS, queue.calm() - TEST_ROUNDS);
      least = Math.max(least, Math.pow(TEST, steps) * peak(now, link, 0, 1));
    }
    return Math.max(least, probe(now, link, reading, base, hops));
  }

  private double probe(Situation now, int link, LinkReading reading, double base, double hops) {
    Belief belief = now.belief(link);
    double drift = now.knowledge().diagnosis().drift().get(link);
    double noise = precision + DRIFTS * drift / (1 + 2 * drift);
    double excess = ExpectedExcess.of(belief, reading.ambiguous() ? WITHIN_REACH : 1, Math::log);
    // Reports may be late, so loads are compared over a few rounds.
    double peak = peak(now, link, 0, TEST_ROUNDS / 2);
    double rise = peak / peak(now, link, TEST_ROUNDS / 2, TEST_ROUNDS);
    // As in slow start a load may double, and after a long climb it may grow faster.
    double most =
        peak > 0
            ? peak * (rise > 4 && Double.isFinite(rise) ? Math.sqrt(rise) : 2)
            : Double.MAX_VALUE;
    boolean climbing = rise > TEST && belief.cdf(peak) < risk && excess > noise;
    int records = records(reading, drift);
    boolean refuted = records > 0;
    if (climbing || refuted) {
      // Each record triples the step, so that no belief holds a steady link back for long.
      double step = refuted ? Math.pow(test(reading), Math.pow(3, records - 1)) : 0;
      return Math.min(
          most, Math.max(step * peak, now.loadAtRisk(link, climbing ? CLIMBING_RISK : 0.5)));
    }
    if (reading.queue().rival()) {
      return Math.min(most, now.loadAtRisk(link, probeRisk));
    }
    double need = ExpectedExcess.needToProbe(excess, noise) / Math.cbrt(hops);
    // One round just past the median tells on which side of it the capacity lies.
    double decisive = Math.sqrt(TEST) * belief.quantile(0.5);
    return Math.min(
        Math.min(most, decisive), now.loadAtRisk(link, base + (probeRisk - base) * need));
  }

  /** Where noise would hide its shortfall, a test need only draw signals, and is smaller. */
  private static double test(LinkReading reading) {
    return 1 + (TEST - 1) * Math.min(1, (TEST - 1) / (HIDDEN * reading.carriedError()));
  }

  /**
   * The records in a row that drift does not explain. Behind a buffer, small ones move no belief.
   */
  private static int records(LinkReading reading, double drift) {
    boolean telling = drift < STEADY || isOverdue(reading) || reading.queue().buffered();
    // A link that drifts may be near its capacity all the same, so its steps stay below a doubling.
    return telling
        ? reading.records()
        : Math.min(reading.records() - DRIFTING_RECORDS, DRIFTING_RECORDS - 1);
  }

  /** A link that has passed five tests calmly is not where it is believed, however it drifts. */
  private static boolean isOverdue(LinkReading reading) {
    return reading.queue().calm() > 5 * TEST_ROUNDS;
  }

  /** The highest load of the rounds from {@code from} to {@code to} rounds ago, or the oldest. */
  private static double peak(Situation now, int link, int from, int to) {
    List<Observation> recent = now.knowledge().recent();
    double peak = 0;
    for (int age = from; age < to && !recent.isEmpty(); age++) {
      peak = Math.max(peak, recent.get(Math.max(0, recent.size() - 1 - age)).loads().get(link));
    }
    return peak;
  }

  private static double[] meanHops(Network network) {
    double[] byFlow = new double[network.flowCount()];
    Arrays.setAll(byFlow, network.routes()::size);
    network.peers().sumAlongRoutes(byFlow);
    double[] hops = new double[network.linkCount()];
    network.crossings().gather(byFlow, hops);
    Arrays.setAll(
        hops, link -> Math.max(1, hops[link] / Math.max(1, network.crossings().size(link))));
    return hops;
  }
}
