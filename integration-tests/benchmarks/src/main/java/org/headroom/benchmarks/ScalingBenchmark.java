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
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Frontier;
import org.headroom.experiment.Results;
import org.headroom.experiment.ResultsManifest;
import org.headroom.experiment.RunExecutor;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.report.Report;
import org.headroom.topology.ImportRules;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;

/** Each stage at a million flows beside a tenth of the flows and links, on one thread. */
final class ScalingBenchmark {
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

  private ScalingBenchmark(long seed) {
    this.seed = seed;
    small =
        BenchmarkNetworks.routed(
            BenchmarkNetworks.LINKS / FACTOR, BenchmarkNetworks.FLOWS / FACTOR, seed);
    large = BenchmarkNetworks.routed(BenchmarkNetworks.LINKS, BenchmarkNetworks.FLOWS, seed);
  }

  static void measure(BenchmarkInputs bench) throws Exception {
    ScalingBenchmark sizes = new ScalingBenchmark(bench.seed);
    sizes.compare("reading", ScalingBenchmark::reading);
    sizes.compare("routing", sizes::routing);
    sizes.compare(
        "solving",
        given -> () -> SolverBenchmark.solve(given.network(), given.world().capacities()));
    sizes.compare("inference (default)", given -> sizes.inference("default", given));
    sizes.compare("inference (`ep`)", given -> sizes.inference("ep", given));
    sizes.compare("consensus", sizes::consensus);
    sizes.compare("report", sizes::report);
  }

  private void compare(String name, Stage stage) throws Exception {
    double[] smaller = cost(stage.on(small));
    double[] larger = cost(stage.on(large));
    ResultRow.seconds(name + ", a million flows", larger[0], "a tenth", smaller[0]).within(TARGET);
    new ResultRow(name + ", memory allocated", larger[1], "a tenth", smaller[1], "MB")
        .within(TARGET);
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
    Path file = BenchmarkInputs.write(BenchmarkNetworks.file(scenario));
    return () -> NetworkSource.open(file, ImportRules.DEFAULTS).file(0);
  }

  private Callable<?> routing(Scenario scenario) {
    Network size = scenario.network();
    return () ->
        NetworkSource.random(size.linkCount(), size.flowCount(), BenchmarkNetworks.HOPS).file(seed);
  }

  private Callable<?> inference(String name, Scenario scenario) {
    ControlLoop loop = new ControlLoop(scenario, seed);
    ConfiguredService model =
        ClassPathServices.ALL.select(ServiceKind.CONGESTION, ServiceChoice.DEFAULT);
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
    ConfiguredService service =
        ClassPathServices.ALL.select(ServiceKind.INFERENCE, ServiceChoice.parse(name));
    return () -> {
      Inference inference =
          service.factory(Inference.Factory.class).create(service.context(), start);
      return log.stream().map(seen -> inference.learn(List.of(seen))).toList();
    };
  }

  private Callable<?> consensus(Scenario scenario) {
    ConfiguredService service =
        ClassPathServices.ALL.select(ServiceKind.CONSENSUS, ServiceChoice.DEFAULT);
    Network network = scenario.network();
    Values variances =
        Values.tabulate(network.linkCount(), link -> Math.pow(scenario.priors().get(link).sd(), 2));
    Consensus consensus = service.factory(Consensus.Factory.class).create(service.context());
    return () -> consensus.top(variances, 0.28, network.peers());
  }

  private Callable<?> report(Scenario scenario) throws InterruptedException {
    Network size = scenario.network();
    Experiment experiment = SimulationBenchmark.traced(size.linkCount(), size.flowCount(), seed);
    Results results = SimulationBenchmark.run(experiment, 1);
    return () ->
        Report.of(
            results,
            Frontier.NONE,
            new ResultsManifest(experiment, Map.of()),
            new RunExecutor(ClassPathServices.ALL));
  }
}
