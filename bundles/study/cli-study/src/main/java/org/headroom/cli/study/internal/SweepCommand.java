package org.headroom.cli.study.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ExperimentFile;
import org.headroom.experiment.GivenSetting;
import org.headroom.experiment.ResultFolder;
import org.headroom.experiment.ResultsManifest;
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

/** {@code headroom sweep}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=sweep")
@CommandLine.Command(
    description = "Run an experiment file, or rerun the manifest of earlier results.",
    footer = {
      "%nAn experiment file takes the options of 'headroom compare' as its settings:%n",
      "  runs: 20",
      "  settings: {links: 24, flows: 400}",
      "  sweep:",
      "    feedback: [uniform, sparse]",
      "    policy.gamma: [0.98, 0.995]",
      "  arms: [greedy, mean-field, default]",
      "%nA sweep that was stopped goes on when the same command is run again."
    })
public final class SweepCommand implements Command {
  private final ServiceCatalog catalog;
  private final BundleContext context;

  @Parameters(paramLabel = "FILE", description = "An experiment file in YAML, or a manifest.json.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Keep the tables, the manifest and a report here; a name that ends in .html keeps the report alone.")
  private @Nullable Path out;

  @Mixin private ExperimentOverrides overrides = new ExperimentOverrides();

  @Mixin private ExecutionOptions execution = new ExecutionOptions();

  @Mixin private SettingOptions options = new SettingOptions(true);

  @Activate
  public SweepCommand(@Reference ServiceCatalog catalog, BundleContext context) {
    this.catalog = catalog;
    this.context = context;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    ExperimentFile source = new ExperimentFile(file);
    List<GivenSetting> reading = options.given().stream().map(one -> fromHere(one.get(0))).toList();
    if (source.isManifest() && !(overrides.isEmpty() && reading.isEmpty())) {
      throw new BadInputException(
          file + ": a manifest reruns as it is; to change a setting, sweep the experiment file");
    }
    ResultsManifest recorded = source.isManifest() ? recorded(source, console) : null;
    Experiment experiment =
        recorded == null
            ? overrides.applyTo(source.design(), reading).resolve(catalog)
            : recorded.experiment();
    try (ExperimentExecutor executor =
        new ExperimentExecutor(
            catalog, context, console, execution, ExperimentExecutor.Sharing.RUNS)) {
      if (recorded != null) {
        List<String> changes = executor.manifest(experiment).changesSince(recorded.software());
        changes.forEach(change -> console.warn(change + ", so the results may differ"));
      }
      executor.deliver(experiment, out);
    }
    if (out != null && recorded != null && Files.isDirectory(out)) {
      compareRuns(file.resolveSibling(ResultFolder.RUNS), out.resolve(ResultFolder.RUNS), console);
    }
    return 0;
  }

  private ResultsManifest recorded(ExperimentFile source, Console console) {
    try {
      return source.manifest(catalog);
    } catch (BadInputException e) {
      Path plugins = file.resolveSibling(ResultFolder.PLUGINS);
      if (!Files.isDirectory(plugins) || !console.plugins().isEmpty()) {
        throw e;
      }
      throw new BadInputException(
          "%s. These results were made with plugins, which are code and so run only if you add --plugins %s"
              .formatted(e.getMessage(), plugins),
          e);
    }
  }

  /** A path in an option is relative to the working folder, and not to the experiment file. */
  private static GivenSetting fromHere(GivenSetting option) {
    return option.key().equals("flows-file")
        ? option.withValue(Path.of(option.value()).toAbsolutePath().toString())
        : option;
  }

  private static void compareRuns(Path before, Path now, Console console) throws IOException {
    if (Files.exists(before) && !Files.isSameFile(before, now)) {
      if (Files.mismatch(before, now) < 0) {
        console.note("The runs equal " + before + " bit for bit.");
      } else {
        console.warn("the runs differ from " + before);
      }
    }
  }
}
