package org.headroom.cli.study.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.experiment.Arm;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ExperimentDesign;
import org.headroom.experiment.ExperimentProtocol;
import org.headroom.experiment.GivenSetting;
import org.headroom.experiment.LinkTracing;
import org.headroom.registry.ServiceCatalog;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom compare}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=compare")
@CommandLine.Command(
    description = "Simulate each policy with each inference, on the same draws.",
    footer = {
      "%nA SERVICE is NAME or NAME:key=value,key=value; 'headroom services' lists them. Repeat any service's option to compare several. The policy 'optimal' is the paper's optimal learning, mean-field. The policy or inference 'oracle' is a reference that is shown each link's state.",
      "%nArms are judged on two counts, and lower is better in both:",
      "  Utility lost      how far the delivered rates fall short of the optimum",
      "  Flows congested   how many cross a congested link (with --conditions: an overloaded one)",
      "--details shows the other metrics, and docs/experiments.md defines them all.",
      "%nExamples:",
      "  headroom compare --out results",
      "  headroom compare --policy greedy --policy optimal --inference default",
      "  headroom compare --conditions modest,flaky --policy aimd --policy default",
      "  headroom compare network.json --policy greedy --policy default --feedback sparse"
    })
public final class CompareCommand implements Command {
  private final ServiceCatalog catalog;
  private final BundleContext context;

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
  private int runs = ExperimentProtocol.RUNS;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes all draws (default ${DEFAULT-VALUE}).")
  private long seed = ExperimentProtocol.SEED;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Keep a report, figures, tables and a manifest here; a name that ends in .html keeps the report alone.")
  private @Nullable Path out;

  @Mixin private ExecutionOptions execution = new ExecutionOptions();

  @Mixin private SettingOptions options = new SettingOptions(false);

  @Activate
  public CompareCommand(@Reference ServiceCatalog catalog, BundleContext context) {
    this.catalog = catalog;
    this.context = context;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    Experiment experiment = design().resolve(catalog);
    try (ExperimentExecutor executor =
        new ExperimentExecutor(
            catalog, context, console, execution, ExperimentExecutor.Sharing.LINKS)) {
      executor.deliver(experiment, out);
    }
    return 0;
  }

  private ExperimentDesign design() {
    List<GivenSetting> settings = new ArrayList<>();
    options.given().stream().filter(values -> values.size() == 1).forEach(settings::addAll);
    if (file != null) {
      settings.add(new GivenSetting("network", file.toString(), "FILE"));
    }
    String title = file == null ? "Comparison" : "Comparison on " + file.getFileName();
    ExperimentProtocol protocol =
        new ExperimentProtocol(
            title, "", runs, seed, out == null ? LinkTracing.NONE : LinkTracing.FIRST);
    List<List<GivenSetting>> arms =
        Arm.pairs(
            GivenSetting.each("policy", policies, "--policy"),
            GivenSetting.each("inference", inferences, "--inference"));
    ExperimentDesign design =
        new ExperimentDesign(protocol, settings, List.of(), arms, Path.of(""));
    for (List<GivenSetting> choices : options.given()) {
      design = choices.size() > 1 ? design.comparing(choices) : design;
    }
    return design;
  }
}
