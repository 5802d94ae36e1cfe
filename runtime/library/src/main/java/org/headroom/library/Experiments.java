package org.headroom.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.headroom.api.BadInputException;
import org.headroom.experiment.Arm;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ExperimentDesign;
import org.headroom.experiment.ExperimentProtocol;
import org.headroom.experiment.FrontierRuns;
import org.headroom.experiment.GivenSetting;
import org.headroom.experiment.LinkTracing;
import org.headroom.experiment.ParallelRunner;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunExecutor;
import org.headroom.experiment.RunJournal;
import org.headroom.registry.ServiceCatalog;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;

/**
 * Turns the library's settings into an experiment, as {@code headroom compare} does its options.
 */
final class Experiments {
  private static final System.Logger LOG = System.getLogger("org.headroom.library");
  private static final Set<String> FOR_READING =
      Set.of(
          "flows",
          "flowsFile",
          "keepParallel",
          "duplex",
          "byHops",
          "columns",
          "directed",
          "undirected");

  private final ServiceCatalog catalog;
  private final LibrarySettings settings;
  private final RunExecutor executor;

  Experiments(ServiceCatalog catalog, LibrarySettings settings) {
    this.catalog = catalog;
    this.settings = settings;
    executor = new RunExecutor(catalog);
  }

  Comparison compare(List<String> policies) {
    if (Set.copyOf(policies).size() < policies.size()) {
      throw new BadInputException("compare: a policy is given twice in " + policies + "; keep one");
    }
    List<GivenSetting> named =
        policies.stream().map(policy -> new GivenSetting("policy", policy, "compare")).toList();
    Experiment experiment =
        resolve(
            settings.given(),
            named.isEmpty() && settings.find("policy").isPresent()
                ? List.of(List.of())
                : Arm.pairs(named, List.of()));
    return new Comparison(Faults.translated(() -> run(experiment)));
  }

  NetworkDescription read(Path file) throws IOException {
    List<GivenSetting> rules = new ArrayList<>(settings.given());
    rules.removeIf(given -> !FOR_READING.contains(given.key()));
    rules.add(new GivenSetting("network", file.toString(), "read"));
    try {
      NetworkSource source = executor.source(resolve(rules, List.of(List.of())).cells().get(0));
      NetworkFile read = source.file(settings.seed());
      return new NetworkDescription(
          file.toString(), source.isNetworkFile() ? read : read.withExpectedCapacities());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private Experiment resolve(List<GivenSetting> shared, List<List<GivenSetting>> arms) {
    String title =
        settings
            .find("network")
            .map(file -> "Comparison on " + Path.of(file).getFileName())
            .orElse("Comparison");
    ExperimentProtocol protocol =
        new ExperimentProtocol(title, "", settings.runs(), settings.seed(), LinkTracing.NONE);
    Experiment experiment =
        new ExperimentDesign(protocol, shared, List.of(), arms, Path.of("")).resolve(catalog);
    executor.notes(experiment).forEach(note -> LOG.log(Level.INFO, note));
    return experiment;
  }

  private Results run(Experiment experiment) {
    try {
      return experiment
          .run(
              new ParallelRunner(executor::execute, settings.threads()),
              RunJournal.NONE,
              done -> {})
          .with(FrontierRuns.informed(experiment, executor));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the comparison was interrupted");
    }
  }
}
