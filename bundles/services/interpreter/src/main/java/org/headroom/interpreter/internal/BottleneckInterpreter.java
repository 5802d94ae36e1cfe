package org.headroom.interpreter.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Facts;
import org.headroom.api.Interpretation;
import org.headroom.api.LinkReading;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Finding;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Shortfalls;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Asks of each round what held each flow back: a full link of its route, one that is not on the
 * map, or its own demand. It never reads a belief, so no wrong belief can bend what it reports.
 */
final class BottleneckInterpreter implements Interpreter {
  /** "BOT" and the format's version. */
  private static final long HEADER = 0x424f5401L << Integer.SIZE;

  private final Consumer<String> events;
  private final RecentRounds recent = new RecentRounds();
  private final ReportMode mode;
  private LinkMemory links;
  private List<String> linkIds = List.of();
  private FlowMemory memory = new FlowMemory(List.of());

  /** The round that the mapper has been shown, and its full links unless the map has changed. */
  private @Nullable FlowReports shown;

  private @Nullable FullLinks shownFull;

  BottleneckInterpreter(Context context, Knowledge start) {
    events = context::announce;
    mode = new ReportMode(events);
    links = new LinkMemory(start.beliefs().size());
    start.recent().forEach(recent::add);
    if (recent.network().isPresent()) {
      linkIds = recent.network().get().linkIds();
      mode.assume(start.diagnosis().reportsThroughput());
      memory = new FlowMemory(recent.network().get().flowIds());
      ByteBuffer saved = ByteBuffer.wrap(context.saved().orElse(new byte[0]));
      if (SavedColumns.read(saved, key(linkIds), ofLinks())
          && SavedColumns.read(saved, key(memory.flowIds), memory.columns())) {
        SavedColumns.read(saved, key(linkIds), links.bufferColumns());
      }
    }
  }

  @Override
  public Shortfalls shortfalls(Observation round) {
    shown = read(round);
    shownFull = new FullLinks(shown, links);
    return shownFull.forMapper();
  }

  @Override
  public boolean relink(Knowledge known, int[] before) {
    links = links.moved(before, known.beliefs());
    shownFull = null;
    return true;
  }

  @Override
  public Interpretation interpret(Observation round) {
    Network network = round.network();
    linkIds = network.linkIds();
    FlowReports reports = shown == null ? read(round) : shown;
    reports.network = network;
    FullLinks full = shownFull == null ? new FullLinks(reports, links) : shownFull;
    shown = null;
    shownFull = null;
    mode.learn(round, reports, full, memory, links);
    DemandTracker.learn(reports, full, memory);
    boolean[] hadRival = new boolean[network.linkCount()];
    IntStream.range(0, hadRival.length).forEach(link -> hadRival[link] = hasRival(link));
    LinkReadings sums = new LinkReadings(reports, full);
    List<LinkReading> readings = sums.read(links);
    for (int link = 0; link < hadRival.length; link++) {
      if (hadRival[link] != hasRival(link)) {
        events.accept(
            network.linkIds().get(link)
                + (hadRival[link]
                    ? ": the queue has cleared, so its flows keep it short again"
                    : ": giving way did not clear the queue, so its flows compete"));
      }
    }
    return new Interpretation(againstLinks(reports, full, sums.got), mode.isThroughput(), readings);
  }

  @Override
  public Solution share(Network network, Values targets, Values prices, Solver solver) {
    return new UnusedGrants(network, memory.in(network), recent.accuracy.noise())
        .share(targets, prices, solver);
  }

  @Override
  public List<Finding> findings() {
    List<Finding> found = new ArrayList<>();
    for (int flow = 0; flow < memory.flowIds.size(); flow++) {
      if (memory.demandRounds[flow] > 0) {
        found.add(new Finding(Finding.Type.LIMITED, memory.flowIds.get(flow), memory.demand[flow]));
      }
    }
    for (int link = 0; link < linkIds.size() && mode.isThroughput(); link++) {
      if (hasRival(link) || links.isLowerBound(link)) {
        Finding.Type type = hasRival(link) ? Finding.Type.RIVAL : Finding.Type.LOWER_BOUND;
        found.add(new Finding(type, linkIds.get(link), links.peak[link]));
      }
    }
    return found;
  }

  @Override
  public byte[] save() {
    if (recent.network().isEmpty()) {
      return new byte[0];
    }
    byte[] first = SavedColumns.write(key(linkIds), ofLinks());
    byte[] second = SavedColumns.write(key(memory.flowIds), memory.columns());
    byte[] third = SavedColumns.write(key(linkIds), links.bufferColumns());
    return ByteBuffer.allocate(first.length + second.length + third.length)
        .put(first)
        .put(second)
        .put(third)
        .array();
  }

  private FlowReports read(Observation round) {
    memory = memory.in(round.network());
    recent.add(round);
    return new FlowReports(recent.align(memory), recent.accuracy, memory);
  }

  private boolean hasRival(int link) {
    return mode.isThroughput() && links.hasRival(link);
  }

  /** The reports as they can be held against the links. */
  private Observation againstLinks(FlowReports reports, FullLinks full, double[] got) {
    double[] noRival = AlongRoutes.least(reports.network, link -> hasRival(link) ? 0 : 1);
    Facts certain = Facts.NONE.withCertain(true);
    return Observation.of(
            reports.network,
            Values.of(got),
            flow -> {
              if (reports.signals[flow] != Signal.UNKNOWN && full.crossesFull(flow)) {
                return Signal.CONGESTED;
              }
              if (reports.signals(flow) && full.isHeldElsewhere(flow) && mode.isThroughput()) {
                return Signal.UNKNOWN;
              }
              return reports.signals(flow) && noRival[flow] == 0
                  ? Signal.CLEAR
                  : reports.signals[flow];
            })
        .withGranted(Values.of(reports.granted))
        .withFacts(
            flow -> full.crossesFull(flow) || reports.facts[flow].certain() ? certain : Facts.NONE);
  }

  private List<double[]> ofLinks() {
    return Stream.concat(
            Stream.of(recent.accuracy.state, recent.lags.state, mode.state),
            links.columns().stream())
        .toList();
  }

  private static long key(List<String> ids) {
    return HEADER + Objects.hash(ids.size(), ids);
  }
}
