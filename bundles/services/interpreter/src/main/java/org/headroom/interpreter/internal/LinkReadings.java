package org.headroom.interpreter.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.LinkReading;
import org.headroom.api.Network;
import org.headroom.api.Signal;

/** Sums one round's reports up for each link, and keeps the links' memory up to date. */
final class LinkReadings {
  private final FlowReports reports;
  private final FullLinks full;
  private final Network network;

  /** By flow: what got through, which for a flow without a report is what its route passed. */
  final double[] got;

  private final double[] carried;
  private final double[] carriedError;
  private final double[] offered;
  private final double[] offeredError;

  LinkReadings(FlowReports reports, FullLinks full) {
    this.reports = reports;
    this.full = full;
    network = reports.network;
    got =
        AlongRoutes.tabulate(
            network.flowCount(),
            flow ->
                reports.measured(flow) || full.passed(flow) == 1
                    ? reports.got[flow]
                    : Math.min(reports.got[flow], reports.granted[flow] * full.passed(flow)));
    carried = AlongRoutes.sums(network, flow -> got[flow]);
    carriedError = AlongRoutes.norms(network, flow -> reports.noise * got[flow]);
    offered =
        AlongRoutes.sums(network, flow -> gotItsGrant(flow) ? reports.granted[flow] : got[flow]);
    offeredError =
        AlongRoutes.norms(network, flow -> gotItsGrant(flow) ? 0 : reports.noise * got[flow]);
  }

  List<LinkReading> read(LinkMemory links) {
    double[] suspects =
        AlongRoutes.sums(
            network,
            flow ->
                full.isHeldElsewhere(flow) || (reports.statesWant(flow) && reports.isShort(flow))
                    ? 1
                    : 0);
    double[] reporting =
        AlongRoutes.sums(network, flow -> reports.signals[flow] == Signal.UNKNOWN ? 0 : 1);
    double[] stated = StatedLimits.of(reports);
    List<LinkReading> readings = new ArrayList<>();
    for (int link = 0; link < carried.length; link++) {
      if (reporting[link] == 0 || carried[link] == 0) {
        readings.add(LinkReading.of(0));
        continue;
      }
      boolean mostSignal = mostSignal(link);
      links.followPeak(
          link,
          full.isFull(link) ? carried[link] : offered[link],
          full.isFull(link),
          hadRoom(link, mostSignal) && isBeyond(link, links.measured[link]));
      if (full.isFull(link)) {
        measure(link, links);
      } else if (suspects[link] > 0) {
        links.suspected[link] = carried[link];
      }
      // Others may draw on the same account, so a shortfall overrules what the link states.
      boolean overruled =
          links.measured[link] > 0 && links.peak[link] < (1 - 2 * Tuning.SLACK) * stated[link];
      LinkReading.Queue queue = links.followQueue(link, isOverloaded(link), mostSignal);
      readings.add(reading(link, overruled ? 0 : stated[link], links, queue));
    }
    return readings;
  }

  private void measure(int link, LinkMemory links) {
    // A round that could be read in two ways does not undo one that could not.
    boolean asBefore =
        Math.abs(carried[link] / links.measured[link] - 1) < Tuning.SLACK + reports.tolerance;
    links.ambiguous[link] = full.isAmbiguous(link) ? (asBefore ? links.ambiguous[link] : 1) : 0;
    links.measured[link] = carried[link];
    links.onset[link] = 0;
    boolean backedUp = full.shortfall(link).backedUp();
    links.buffered[link] = backedUp ? 1 : links.buffered[link];
    links.stood[link] = backedUp && !isOverloaded(link) ? 1 : links.stood[link];
  }

  /** A queue that merely stands must be drained, although it measures the link. */
  private boolean isOverloaded(int link) {
    Shortfall shortfall = full.shortfall(link);
    return shortfall.backedUp() ? shortfall.offered() > 1 + Tuning.SLACK : shortfall.isFull();
  }

  /** Where noise could hide a shortfall, only silence shows that there was room. */
  private boolean hadRoom(int link, boolean mostSignal) {
    return !mostSignal
        || (offered[link] < (1 + Tuning.PRECISION) * carried[link]
            && carriedError[link] < Tuning.AGREES * Tuning.PRECISION * carried[link]);
  }

  /** A capacity that was measured through noise is not refuted by a load within that noise. */
  private boolean isBeyond(int link, double capacity) {
    return offered[link] > capacity + Tuning.AGREES * carriedError[link];
  }

  /** A flow that got its grant, to within the noise, sent exactly that. */
  private boolean gotItsGrant(int flow) {
    return Math.abs(got[flow] / reports.granted[flow] - 1) < reports.tolerance;
  }

  /** A signal that another link explains, on the map or not, does not count. */
  private boolean mostSignal(int link) {
    int majority = 0;
    for (int flow : AlongRoutes.flowsOf(network, link)) {
      boolean explained = full.crossesFull(flow) ? !full.isFull(link) : full.isHeldElsewhere(flow);
      majority +=
          reports.signals[flow] == Signal.CLEAR ? -1 : reports.signals(flow) && !explained ? 1 : 0;
    }
    return majority > 0;
  }

  private LinkReading reading(int link, double stated, LinkMemory links, LinkReading.Queue queue) {
    Shortfall shortfall = full.shortfall(link);
    double most = 0;
    for (int flow : AlongRoutes.flowsOf(network, link)) {
      double sent =
          full.explains(flow) && reports.wanted[flow] > 0
              ? reports.wanted[flow]
              : got[flow] / full.passed(flow);
      most +=
          Math.max(
              got[flow],
              Math.min(
                  shortfall.largest(), shortfall.passed() * Math.min(reports.granted[flow], sent)));
    }
    // What a flow lost elsewhere may or may not have passed this link first: take the middle.
    double gap = Math.log(most / carried[link]);
    double middle = Math.exp(gap / 2);
    double unsure = Math.hypot(gap / Tuning.AGREES, Tuning.PRECISION);
    double excess = shortfall.offered();
    boolean buffered = links.isBuffered(link);
    if (buffered && shortfall.isFull()) {
      // It would have carried its backlog too, and a round's edges cut through that.
      excess = Math.max(excess, 1 + Tuning.BUFFER);
      unsure = Math.hypot(unsure, Tuning.SLACK);
    } else if (buffered) {
      // What it took beyond its last measure may have gone into the buffer.
      double proven = (1 - Tuning.SLACK) * links.measured[link] / offered[link];
      middle *= Math.min(1, Math.max(1 / (1 + Tuning.BUFFER), proven));
    }
    return new LinkReading(
        middle * (shortfall.isFull() ? excess * carried[link] : offered[link]),
        Math.hypot(offeredError[link] / carried[link], unsure),
        middle * carried[link],
        Math.hypot(carriedError[link] / carried[link], unsure),
        stated,
        links.ambiguous[link] == 1,
        (int) links.records[link],
        queue);
  }
}
