package org.headroom.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.Belief;
import org.headroom.api.Interpretation;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Mapper;
import org.headroom.api.service.Policy;
import org.headroom.congestion.internal.SigmoidFactory;
import org.headroom.consensus.internal.CentralFactory;
import org.headroom.inference.ep.internal.EpFactory;
import org.headroom.policy.greedy.internal.GreedyFactory;
import org.headroom.prior.internal.LogNormalFactory;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.headroom.simulator.internal.QueueSimulator;
import org.headroom.simulator.internal.StandardSimulator;
import org.headroom.solver.internal.NewtonFactory;

/** Real services without a container, and a few whose behaviour a test can foresee. */
final class TestCatalog {
  private record Plain(
      ServiceKind kind, String name, Object factory, List<SettingDescriptor> settings)
      implements ServiceDescriptor {
    @Override
    public long serial() {
      return 0;
    }

    @Override
    public String bundle() {
      return "test";
    }

    @Override
    public String version() {
      return "1";
    }

    @Override
    public boolean partitioned() {
      return false;
    }

    @Override
    public String summary() {
      return "";
    }

    @Override
    public Map<String, String> configured() {
      return Map.of();
    }
  }

  @interface Share {
    double share() default 1;
  }

  private static final Policy.Factory STEADY =
      context ->
          now ->
              now.aim(
                  link ->
                      context.settings(Share.class).share()
                          * now.knowledge().priors().get(link).mean());
  private static final Policy.Factory RANDOM =
      context ->
          now -> now.aim(link -> now.belief(link).quantile(now.random(link).nextDouble(0.05, 0.6)));

  private static final Policy.Factory RECORDING_POLICY =
      context ->
          now -> {
            if (now.round() % 2 == 1) {
              context.record("odd, \"round\"", now.round());
            }
            return now.aim(
                link -> {
                  context.record("aim", link, 0.9 * now.belief(link).mean());
                  return 0.9 * now.belief(link).mean();
                });
          };
  private static final Inference.Factory RECORDING_INFERENCE =
      (context, start) -> {
        Inference ep = new EpFactory().create(context, start);
        return fresh -> {
          List<Belief> beliefs = ep.learn(fresh);
          for (int link = 0; link < beliefs.size(); link++) {
            context.record("mean", link, beliefs.get(link).mean());
          }
          return beliefs;
        };
      };

  private static final List<ServiceDescriptor> SERVICES =
      List.of(
          new Plain(
              ServiceKind.SOLVER,
              "newton",
              new NewtonFactory(),
              List.of(number("tolerance"), number("limit"))),
          new Plain(ServiceKind.CONGESTION, "sigmoid", new SigmoidFactory(), List.of()),
          new Plain(ServiceKind.PRIOR, "lognormal", new LogNormalFactory(), List.of()),
          new Plain(ServiceKind.INFERENCE, "ep", new EpFactory(), List.of()),
          new Plain(ServiceKind.POLICY, "random", RANDOM, List.of()),
          new Plain(ServiceKind.POLICY, "greedy", new GreedyFactory(), List.of()),
          new Plain(ServiceKind.POLICY, "steady", STEADY, List.of(number("share"))),
          new Plain(ServiceKind.POLICY, "recording", RECORDING_POLICY, List.of()),
          new Plain(ServiceKind.INFERENCE, "recording", RECORDING_INFERENCE, List.of()),
          new Plain(
              ServiceKind.INTERPRETER,
              "literal",
              (Interpreter.Factory) (context, start) -> Interpretation::literal,
              List.of()),
          new Plain(
              ServiceKind.MAPPER,
              "given",
              (Mapper.Factory) unused -> (round, found, beliefs) -> found,
              List.of()),
          new Plain(ServiceKind.CONSENSUS, "central", new CentralFactory(), List.of()),
          new Plain(
              ServiceKind.SIMULATOR,
              "standard",
              new StandardSimulator(),
              List.of(
                  new SettingDescriptor(
                      "feedback",
                      "string",
                      "",
                      null,
                      null,
                      null,
                      List.of("uniform", "sparse", "witness")),
                  number("falseAlarm"),
                  number("miss"),
                  number("stepRound"),
                  number("stepFactor"),
                  number("away"))),
          new Plain(
              ServiceKind.SIMULATOR,
              "queue",
              new QueueSimulator(),
              Stream.of(
                      "modest",
                      "bursty",
                      "lastMile",
                      "misrouted",
                      "flaky",
                      "wander",
                      "late",
                      "unreported",
                      "noise",
                      "outageFrom",
                      "outageRounds",
                      "idleFrom",
                      "idleRounds",
                      "liars",
                      "liarFactor")
                  .map(TestCatalog::number)
                  .toList()));

  static final ServiceCatalog CATALOG =
      kind -> SERVICES.stream().filter(service -> service.kind() == kind).toList();

  private TestCatalog() {}

  static Experiment experiment(Path folder, String yaml) throws IOException {
    return new ExperimentFile(Files.writeString(folder.resolve("e.yaml"), yaml))
        .design()
        .resolve(CATALOG);
  }

  static Results run(Experiment experiment, int threads) throws InterruptedException {
    return experiment.run(
        new ParallelRunner(new RunExecutor(CATALOG)::execute, threads),
        RunJournal.NONE,
        done -> {});
  }

  private static SettingDescriptor number(String name) {
    return new SettingDescriptor(name, "number", "", null, 0.0, null, List.of());
  }
}
