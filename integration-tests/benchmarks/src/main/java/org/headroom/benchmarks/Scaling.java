package org.headroom.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.CongestionModel;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.controller.Choice;
import org.headroom.controller.Kind;
import org.headroom.controller.Selection;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Manifest;
import org.headroom.experiment.Results;
import org.headroom.experiment.Runs;
import org.headroom.report.Report;
import org.headroom.topology.Import;
import org.headroom.topology.Scenario;
import org.headroom.topology.Source;

/** Each stage at a million flows beside a tenth of the flows and links, on one thread. */
final class Scaling {
  private static final int FACTOR = 10;
  private static final double TARGET = 13;
  private static final int OBSERVATIONS = 3;

  /** Prepares a stage for a network, outside the measurement. */
  private interface Stage {
    Callable<?> on(Scenario scenario) throws Exception;
  }

  private final long seed;
  private final Scenario small;
  private final Scenario large;

  private Scaling(long seed) {
    this.seed = seed;
    small = Networks.routed(Networks.LINKS / FACTOR, Networks.FLOWS / FACTOR, seed);
    large = Networks.routed(Networks.LINKS, Networks.FLOWS, seed);
  }

  static void measure(Bench bench) throws Exception {
    Scaling sizes = new Scaling(bench.seed);
    sizes.compare("reading", Scaling::reading);
    sizes.compare("routing", sizes::routing);
    sizes.compare(
        "solving", given -> () -> Solves.solve(given.network(), given.world().capacities()));
    sizes.compare("inference (default)", given -> sizes.inference("default", given));
    sizes.compare("inference (`ep`)", given -> sizes.inference("ep", given));
    sizes.compare("consensus", sizes::consensus);
    sizes.compare("report", sizes::report);
  }

  private void compare(String name, Stage stage) throws Exception {
    double[] smaller = cost(stage.on(small));
    double[] larger = cost(stage.on(large));
    Row.seconds(name + ", a million flows", larger[0], "a tenth", smaller[0]).within(TARGET);
    new Row(name + ", memory allocated", larger[1], "a tenth", smaller[1], "MB").within(TARGET);
  }

  /** Seconds, and megabytes allocated, which bound the memory that the stage adds at its peak. */
  private static double[] cost(Callable<?> work) throws Exception {
    double seconds = Stopwatch.warm(0.7, work);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Stopwatch.once(work);
    return new double[] {seconds, (threads.getCurrentThreadAllocatedBytes() - before) / 1e6};
  }

  private static Callable<?> reading(Scenario scenario) throws IOException {
    Path file = Bench.write(Networks.file(scenario));
    return () -> Source.open(file, Import.DEFAULTS).file(0);
  }

  private Callable<?> routing(Scenario scenario) {
    Network size = scenario.network();
    return () -> Source.random(size.linkCount(), size.flowCount(), Networks.HOPS).file(seed);
  }

  private Callable<?> inference(String name, Scenario scenario) {
    Loop loop = new Loop(scenario, seed);
    Selection model = Services.ALL.select(Kind.CONGESTION, Choice.DEFAULT);
    Knowledge start =
        Knowledge.initial(
            CongestionCurve.of(
                model.factory(CongestionModel.Factory.class).create(model.context())::logOdds),
            loop.controller.beliefs());
    List<Observation> log = new ArrayList<>();
    for (int round = 0; round < OBSERVATIONS; round++) {
      log.add(loop.feedback());
      loop.controller.observe(log.get(round));
    }
    Selection selection = Services.ALL.select(Kind.INFERENCE, Choice.parse(name));
    return () -> {
      Inference inference =
          selection.factory(Inference.Factory.class).create(selection.context(), start);
      return log.stream().map(seen -> inference.learn(List.of(seen))).toList();
    };
  }

  private Callable<?> consensus(Scenario scenario) {
    Selection selection = Services.ALL.select(Kind.CONSENSUS, Choice.DEFAULT);
    Network network = scenario.network();
    Values variances =
        Values.tabulate(network.linkCount(), link -> Math.pow(scenario.priors().get(link).sd(), 2));
    Consensus consensus = selection.factory(Consensus.Factory.class).create(selection.context());
    return () -> consensus.top(variances, 0.28, network.peers());
  }

  private Callable<?> report(Scenario scenario) throws InterruptedException {
    Network size = scenario.network();
    Experiment experiment = Simulations.traced(size.linkCount(), size.flowCount(), seed);
    Results results = Simulations.run(experiment, 1);
    return () -> Report.of(results, new Manifest(experiment, Map.of()), new Runs(Services.ALL));
  }
}
