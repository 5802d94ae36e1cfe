package org.headroom.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.api.service.Policy;
import org.headroom.congestion.internal.SigmoidFactory;
import org.headroom.consensus.internal.CentralFactory;
import org.headroom.controller.Catalog;
import org.headroom.controller.Kind;
import org.headroom.controller.Offer;
import org.headroom.controller.Setting;
import org.headroom.inference.ep.internal.EpFactory;
import org.headroom.policy.greedy.internal.GreedyFactory;
import org.headroom.prior.internal.LogNormalFactory;
import org.headroom.simulator.internal.StandardSimulator;
import org.headroom.solver.internal.NewtonFactory;

/** Real services without a container, and two policies whose behaviour a test can foresee. */
final class Installed {
  private record Plain(Kind kind, String name, Object factory, List<Setting> settings)
      implements Offer {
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

  private static final List<Offer> OFFERS =
      List.of(
          new Plain(
              Kind.SOLVER,
              "newton",
              new NewtonFactory(),
              List.of(number("tolerance"), number("limit"))),
          new Plain(Kind.CONGESTION, "sigmoid", new SigmoidFactory(), List.of()),
          new Plain(Kind.PRIOR, "lognormal", new LogNormalFactory(), List.of()),
          new Plain(Kind.INFERENCE, "ep", new EpFactory(), List.of()),
          new Plain(Kind.POLICY, "random", RANDOM, List.of()),
          new Plain(Kind.POLICY, "greedy", new GreedyFactory(), List.of()),
          new Plain(Kind.POLICY, "steady", STEADY, List.of(number("share"))),
          new Plain(Kind.CONSENSUS, "central", new CentralFactory(), List.of()),
          new Plain(
              Kind.SIMULATOR,
              "standard",
              new StandardSimulator(),
              List.of(
                  new Setting(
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
                  number("away"))));

  static final Catalog CATALOG =
      kind -> OFFERS.stream().filter(offer -> offer.kind() == kind).toList();

  private Installed() {}

  static Experiment experiment(Path folder, String yaml) throws IOException {
    return ExperimentFile.read(Files.writeString(folder.resolve("e.yaml"), yaml))
        .design()
        .resolve(CATALOG);
  }

  static Results run(Experiment experiment, int threads) throws InterruptedException {
    return experiment.run(
        new Runner(new Runs(CATALOG)::execute, threads), Journal.NONE, done -> {});
  }

  private static Setting number(String name) {
    return new Setting(name, "number", "", null, 0.0, null, List.of());
  }
}
