package org.headroom.cli.study.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.controller.Catalog;
import org.headroom.experiment.Arm;
import org.headroom.experiment.Design;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Given;
import org.headroom.experiment.Journal;
import org.headroom.experiment.Protocol;
import org.headroom.experiment.Results;
import org.headroom.experiment.Runner;
import org.headroom.experiment.Runs;
import org.headroom.experiment.Tracing;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom compare}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=compare")
@CommandLine.Command(description = "Simulate each policy with each inference, on the same draws.")
public final class CompareCommand implements Command {
  private static final List<String> USUAL = List.of("greedy", "mean-field:gamma=0.99", "default");

  private final Catalog catalog;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A network file or a topology; without one, random networks.")
  private @Nullable Path file;

  @Option(
      names = "--policy",
      paramLabel = "SERVICE",
      description = "Repeat it for more arms (default: greedy, mean-field:gamma=0.99 and default).")
  private List<String> policies = new ArrayList<>();

  @Option(
      names = "--inference",
      paramLabel = "SERVICE",
      description =
          "Repeat it for more arms (default: ep for greedy and mean-field, else default).")
  private List<String> inferences = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Draws that each arm meets (default ${DEFAULT-VALUE}).")
  private int runs = Protocol.RUNS;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes all draws (default ${DEFAULT-VALUE}).")
  private long seed = Protocol.SEED;

  @Option(names = "--threads", paramLabel = "N")
  private int threads = Runtime.getRuntime().availableProcessors();

  private @Nullable CommandSpec spec;

  @Activate
  public CompareCommand(@Reference Catalog catalog) {
    this.catalog = catalog;
  }

  @CommandLine.Spec
  void describe(CommandSpec command) {
    spec = command;
    SharedSettings.declare(command);
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    List<Given> settings = SharedSettings.given(requireNonNull(spec));
    if (file != null) {
      settings.add(new Given("network", file.toString(), "FILE"));
    }
    List<List<Given>> arms =
        Arm.pairs(
            given("policy", policies.isEmpty() ? USUAL : policies), given("inference", inferences));
    Experiment experiment =
        new Design(
                new Protocol("Comparison", "", runs, seed, Tracing.NONE),
                settings,
                List.of(),
                arms,
                Path.of(""))
            .resolve(catalog);
    Runs local = new Runs(catalog);
    local.notes(experiment).forEach(console::note);
    Results results;
    try (Progress progress =
        new Progress(
            console.err(),
            "compare",
            experiment.size(),
            System.console() != null,
            System::nanoTime)) {
      results = experiment.run(new Runner(local::execute, threads), Journal.NONE, progress);
    }
    Summary.print(results, console);
    return 0;
  }

  private static List<Given> given(String kind, List<String> choices) {
    return choices.stream().map(choice -> new Given(kind, choice, "--" + kind)).toList();
  }
}
