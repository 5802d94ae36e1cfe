package org.headroom.interpreter.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;

/**
 * Whether flows report what got through or what they sent, where they do not say.
 *
 * <p>A full link shows the first, and that is also the first guess, since loads then rise until a
 * shortfall settles the matter. Flows that report what they sent never show one. They keep
 * signalling at loads that no shortfall has explained, whereas false alarms come and go. And if
 * they go on signalling however far the load is cut, the signals are not about the load after all.
 * The first guess is then tried again, for twice as long.
 */
final class ReportMode {
  /** What got through, or what was sent. */
  private enum Mode {
    THROUGHPUT("flows report what got through"),
    SENT("flows report what they sent");

    private final String description;

    Mode(String description) {
      this.description = description;
    }
  }

  /** So many flows do not all raise a false alarm before any link has been full. */
  private static final int MANY_SIGNALS = 16;

  /** No probe overshoots by so much, so signals that outlast this cut have another cause. */
  private static final double DEEP_CUT = 0.01;

  private static final int IS_SENT = 0;
  private static final int FAILED_TRIALS = 1;

  /** All that must be saved. */
  final double[] state = new double[2];

  private final Consumer<String> events;

  ReportMode(Consumer<String> events) {
    this.events = events;
  }

  boolean isThroughput() {
    return state[IS_SENT] == 0;
  }

  /** Goes on in a mode that was found before. */
  void assume(boolean throughput) {
    state[IS_SENT] = throughput ? 0 : 1;
  }

  void learn(
      Observation round, FlowReports reports, FullLinks full, FlowMemory memory, LinkMemory links) {
    Network network = reports.network;
    double signals = followStreaks(reports, full, memory);
    double patience = (Tuning.GIVE_WAY_ROUNDS - 1) * Math.pow(2, state[FAILED_TRIALS]);
    double[] any = {
      flag(Arrays.stream(reports.facts).anyMatch(facts -> facts.sent().isPresent())),
      flag(IntStream.range(0, network.linkCount()).anyMatch(full::isFull)),
      Arrays.stream(links.measured).max().orElse(0),
      followRuns(reports, memory, links, patience),
      flag(starves(reports, links, patience)),
      flag(runsAway(reports, links, patience))
    };
    network.peers().max(any);
    boolean sentIsStated = any[0] > 0;
    boolean isFull = any[1] > 0;
    boolean wasEverFull = any[2] > 0;
    boolean persist = any[3] >= patience || signals >= MANY_SIGNALS * (1 + state[FAILED_TRIALS]);
    boolean starves = any[4] > 0;
    boolean runsAway = any[5] > 0;
    if (!isThroughput()) {
      // Signals without a shortfall are then the rule, and no sign of a standing queue.
      Arrays.fill(links.queued, 0);
    }
    if (sentIsStated || isFull) {
      enter(
          Mode.THROUGHPUT, sentIsStated ? "they say what they sent, too" : "a link cut them short");
    } else if (!round.hasGrants()) {
      enter(Mode.SENT, "without grants no shortfall can show");
    } else if (isThroughput() && (wasEverFull ? runsAway : persist)) {
      enter(Mode.SENT, "they keep signalling, and never fall short");
    } else if (!isThroughput() && starves) {
      state[FAILED_TRIALS]++;
      enter(Mode.THROUGHPUT, "giving way did not end their signals");
      Arrays.fill(links.unexplained, 0);
      Arrays.fill(links.peak, 0);
    }
  }

  /** Returns how many flows signal although they got all that they wanted. */
  private static double followStreaks(FlowReports reports, FullLinks full, FlowMemory memory) {
    Network network = reports.network;
    double[] signals = {0};
    for (int flow = 0; flow < network.flowCount(); flow++) {
      boolean served = reports.signals(flow) && !reports.isShort(flow) && !full.crossesFull(flow);
      memory.streak[flow] = served ? memory.streak[flow] + 1 : 0;
      signals[0] += served && network.peers().counts(flow) ? 1 : 0;
    }
    network.peers().sum(signals);
    return signals[0];
  }

  /** Returns the longest run of signals from a link that is loaded beyond any shortfall. */
  private static double followRuns(
      FlowReports reports, FlowMemory memory, LinkMemory links, double patience) {
    Network network = reports.network;
    double[] silent =
        AlongRoutes.sums(network, flow -> flag(reports.signals[flow] == Signal.CLEAR));
    double[] signalling = AlongRoutes.sums(network, flow -> flag(memory.streak[flow] > 0));
    // A flow that always signals among silent ones is given the time to find any capacity.
    double[] habitual =
        AlongRoutes.sums(
            network, flow -> flag(memory.streak[flow] > 1 && memory.streak[flow] < 2 * patience));
    double[] loads = AlongRoutes.sums(network, flow -> reports.got[flow]);
    for (int link = 0; link < loads.length; link++) {
      if (signalling[link] == 0
          || loads[link] <= (1 + Tuning.SLACK + reports.tolerance) * links.measured[link]) {
        links.unexplained[link] = 0;
      } else if (silent[link] == 0 || signalling[link] > 1 || habitual[link] == 0) {
        links.unexplained[link]++;
        links.onset[link] = links.onset[link] > 0 ? links.onset[link] : loads[link];
      }
    }
    return Arrays.stream(links.unexplained).max().orElse(0);
  }

  /** Once a shortfall has been seen, only a load that doubles amid signals says otherwise. */
  private static boolean runsAway(FlowReports reports, LinkMemory links, double patience) {
    double[] loads = AlongRoutes.sums(reports.network, flow -> reports.got[flow]);
    return IntStream.range(0, loads.length)
        .anyMatch(
            link -> links.unexplained[link] >= patience && loads[link] > 2 * links.onset[link]);
  }

  /** Whether a link's signals come and go after a very deep cut, or go on for too long. */
  private static boolean starves(FlowReports reports, LinkMemory links, double patience) {
    double[] granted = AlongRoutes.sums(reports.network, flow -> reports.granted[flow]);
    return IntStream.range(0, granted.length)
        .anyMatch(
            link ->
                granted[link] < DEEP_CUT * links.onset[link]
                    && (links.unexplained[link] == 1
                        || links.unexplained[link] >= Tuning.STREAK * patience));
  }

  private void enter(Mode mode, String reason) {
    if (isThroughput() != (mode == Mode.THROUGHPUT)) {
      events.accept(mode.description + ": " + reason);
      assume(mode == Mode.THROUGHPUT);
    }
  }

  private static double flag(boolean holds) {
    return holds ? 1 : 0;
  }
}
