package org.headroom.interpreter.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * The case that one link was full in one round. A queue shows it in one of five ways:
 *
 * <ul>
 *   <li>Senders that follow it share it unevenly, but all of them signal. It is then never idle, so
 *       it carries its capacity even while it drains.
 *   <li>First in, first out, it passes the same share of every flow. Other trouble only lowers a
 *       share further, so even its best-served flows fall short.
 *   <li>A fair queue cuts its largest flows to the same rate.
 *   <li>If only its largest flow is cut, it is offered more than it once carried and carries the
 *       same again.
 *   <li>A policer drops from some senders only. Those signal and say that they had more to send,
 *       and it carries what it did before.
 * </ul>
 *
 * @param passed the share of each flow that it let through; 1 unless it cut them all alike
 * @param largest the rate to which it cut its largest flows, if it did
 * @param offered how many times what it carried it was offered
 * @param witnesses the flows whose shortfall shows it; none if it was not full
 * @param strength how many flows it explains; a link that carried what it did when last full
 *     outranks those that did not, and one that has backed several flows up outranks all
 * @param backedUp whether it showed in the first way
 */
@SuppressWarnings("ArrayRecordComponent") // Working space that is never compared.
record Shortfall(
    double passed,
    double largest,
    double offered,
    int[] witnesses,
    double strength,
    boolean backedUp) {
  /** More than any count of flows. */
  private static final double AS_BEFORE = 1e9;

  /** Uneven drops would explain anything, so they outrank only the case of one flow. */
  private static final double UNEVEN = 1.5;

  static final Shortfall NONE = new Shortfall(1, Double.POSITIVE_INFINITY, 1, new int[0], 0, false);

  /** Weighs the reports of a link's flows. */
  static Shortfall of(FlowReports reports, LinkMemory links, int link) {
    int[] flows = AlongRoutes.flowsOf(reports.network, link);
    // What it carried when flows fell short before.
    double[] levels = {links.measured[link], links.suspected[link]};
    int[] telling = select(flows, flow -> reports.wanted[flow] > 0);
    // A queue that outlasts giving way may be a rival's, and says nothing of the load.
    Shortfall queue =
        links.queued[link] >= Tuning.STREAK ? NONE : backedUp(reports, flows, telling, levels[0]);
    return queue.isFull() ? queue : cut(reports, flows, telling, levels);
  }

  private static Shortfall cut(FlowReports reports, int[] flows, int[] telling, double[] levels) {
    if (Arrays.stream(telling).allMatch(flow -> reports.share(flow) >= 1)) {
      return NONE;
    }
    double carried = sum(flows, flow -> reports.got[flow]);
    double error = reports.tolerance / Math.sqrt(flows.length) + Tuning.PRECISION;
    double fit = Math.abs(carried / levels[0] - 1) < error ? AS_BEFORE : 0;
    boolean recurs = Arrays.stream(levels).anyMatch(level -> Math.abs(carried / level - 1) < error);
    IntPredicate blames = flow -> reports.blamesPath(flow) || (recurs && reports.statesWant(flow));
    Shortfall alike = cutAlike(reports, flows, telling, fit, blames);
    int[] cut = select(telling, reports::isShort);
    if (alike.isFull() || cut.length == 0) {
      return alike;
    }

    Shortfall uneven = sharedUnevenly(reports, flows, telling, carried, levels[0]);
    if (uneven.isFull()) {
      return uneven;
    }
    double largest =
        Arrays.stream(flows).mapToDouble(flow -> reports.got[flow]).max().orElseThrow();
    int[] levelled = select(cut, flow -> reports.got[flow] >= (1 - reports.tolerance) * largest);
    double lost = sum(levelled, flow -> reports.wanted[flow] - reports.got[flow]);
    // What the other flows lost elsewhere may have passed this link first.
    double most =
        carried + sum(cut, flow -> Math.min(largest, reports.wanted[flow]) - reports.got[flow]);
    double slack = Tuning.SLACK + reports.noise;
    double misfit =
        Arrays.stream(levels)
            .filter(level -> most + lost > (1 + Tuning.PRECISION) * level)
            .map(level -> Math.max(0, Math.max(carried / level - 1, 1 - most / level)) / slack)
            .min()
            .orElse(1);
    // Where several flows remain, one that falls short in silence may have missed the signal.
    boolean blamed = Arrays.stream(levelled).anyMatch(blames);
    // Under noise, a flow's own limit would often seem to fit.
    boolean exact = reports.tolerance < Tuning.SLACK;
    boolean full =
        exact
            ? (levelled.length > 1 && blamed)
                || (levelled.length > 0 && misfit < (blamed ? 1 : Tuning.PRECISION / slack))
            : select(levelled, blames).length > 1;
    return full
        ? new Shortfall(
            1,
            largest,
            1 + lost / carried,
            levelled,
            fit + levelled.length - Math.min(1, misfit) / 2,
            false)
        : NONE;
  }

  boolean isFull() {
    return witnesses.length > 0;
  }

  boolean isUneven() {
    return strength == UNEVEN;
  }

  private static Shortfall backedUp(FlowReports reports, int[] flows, int[] telling, double level) {
    // A flow with little to send may not have met the queue yet.
    IntPredicate clear =
        flow -> !reports.signals(flow) && reports.facts[flow].backlogged().orElse(true);
    if (Arrays.stream(telling).anyMatch(clear)
        || Arrays.stream(telling).noneMatch(reports::followsQueue)) {
      return NONE;
    }
    double carried = sum(flows, flow -> reports.got[flow]);
    double offered = 1 + sum(telling, flow -> reports.wanted[flow] - reports.got[flow]) / carried;
    // A queue that stands at a lower load than before, and costs nothing, is not of this load.
    if (offered < 1 + Tuning.SLACK && carried < (1 - Tuning.HICCUP) * level) {
      return NONE;
    }
    int[] witnesses = select(flows, reports::signals);
    // A policer on its route would make one flow signal too.
    double rank = flows.length > 1 ? 2 : Math.abs(carried / level - 1) < Tuning.HICCUP ? 1 : 0;
    return new Shortfall(
        Math.min(1 - Tuning.PRECISION, 1 / offered),
        Double.POSITIVE_INFINITY,
        offered,
        witnesses,
        rank * AS_BEFORE + witnesses.length,
        true);
  }

  private static Shortfall sharedUnevenly(
      FlowReports reports, int[] flows, int[] telling, double carried, double level) {
    int[] blaming = select(telling, flow -> reports.signals(flow) && reports.statesWant(flow));
    double missing = sum(blaming, flow -> reports.wanted[flow] - reports.got[flow]);
    // One flow's own limit must not lower the level, round after round.
    boolean most = 2 * blaming.length > flows.length && blaming.length > 1;
    boolean blurred = Arrays.stream(blaming).anyMatch(reports::followsQueue);
    double least = most || blurred ? -Tuning.SLACK : -Tuning.STREAK * Tuning.PRECISION;
    double change = carried / level - 1;
    boolean asBefore = change > least && change < (blurred ? Tuning.BUFFER : Tuning.SLACK);
    return flows.length > 1 && asBefore && missing > 0
        ? new Shortfall(1, Double.POSITIVE_INFINITY, 1 + missing / carried, blaming, UNEVEN, false)
        : NONE;
  }

  /** The best-served flows are those near the top, and then those that agree with their mean. */
  private static Shortfall cutAlike(
      FlowReports reports, int[] flows, int[] telling, double fit, IntPredicate blames) {
    int[] best = telling;
    double share =
        (1 - reports.tolerance)
            * Arrays.stream(telling).mapToDouble(reports::share).max().orElseThrow();
    for (int pass = 0; pass < Tuning.STREAK; pass++) {
      double least = share * (1 - reports.tolerance);
      best = select(best, flow -> reports.share(flow) >= least);
      share = sum(best, flow -> reports.got[flow]) / sum(best, flow -> reports.wanted[flow]);
    }
    double volume = sum(best, flow -> reports.wanted[flow]);
    double error =
        reports.noise * Math.sqrt(sum(best, flow -> Math.pow(reports.wanted[flow] / volume, 2)));
    // One flow alone may be short for reasons of its own, unless its neighbours signal too.
    boolean shared =
        best.length > 1
            || sum(
                    flows,
                    flow ->
                        reports.signals(flow) || reports.isShort(flow)
                            ? 1
                            : reports.measured(flow) ? -1 : 0)
                >= 0;
    boolean full =
        share > 0
            && share < 1 - Tuning.AGREES * error - Tuning.PRECISION
            && shared
            && Arrays.stream(best).anyMatch(blames);
    return full
        ? new Shortfall(share, Double.POSITIVE_INFINITY, 1 / share, best, fit + best.length, false)
        : NONE;
  }

  private static int[] select(int[] flows, IntPredicate wanted) {
    // Most selections keep all, and need no copy.
    int count = 0;
    while (count < flows.length && wanted.test(flows[count])) {
      count++;
    }
    if (count == flows.length) {
      return flows;
    }
    int[] chosen = flows.clone();
    for (int i = count + 1; i < flows.length; i++) {
      chosen[count] = flows[i];
      count += wanted.test(flows[i]) ? 1 : 0;
    }
    return Arrays.copyOf(chosen, count);
  }

  private static double sum(int[] flows, IntToDoubleFunction value) {
    double sum = 0;
    for (int flow : flows) {
      sum += value.applyAsDouble(flow);
    }
    return sum;
  }
}
