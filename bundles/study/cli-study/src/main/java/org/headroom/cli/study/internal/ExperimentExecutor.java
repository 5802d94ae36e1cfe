package org.headroom.cli.study.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.api.BadInputException;
import org.headroom.api.Values;
import org.headroom.cli.Console;
import org.headroom.common.AtomicFile;
import org.headroom.common.Plurals;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.host.Cluster;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Frontier;
import org.headroom.experiment.FrontierRuns;
import org.headroom.experiment.OutputFiles;
import org.headroom.experiment.ParallelRunner;
import org.headroom.experiment.ResultFolder;
import org.headroom.experiment.Results;
import org.headroom.experiment.ResultsManifest;
import org.headroom.experiment.RunExecutor;
import org.headroom.experiment.RunJournal;
import org.headroom.experiment.RunResult;
import org.headroom.experiment.RunSpec;
import org.headroom.registry.ServiceCatalog;
import org.headroom.report.StudyReport;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Carries out experiments for one command, on its threads or its cluster. */
final class ExperimentExecutor implements AutoCloseable {
  /** What the members of a cluster are given. */
  enum Sharing {
    RUNS,
    LINKS
  }

  private final ServiceCatalog catalog;
  private final BundleContext context;
  private final Console console;
  private final ExecutionOptions execution;
  private final Sharing sharing;
  private final RunExecutor executor;
  private final BundleFingerprints fingerprints;
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private @Nullable Cluster cluster;

  ExperimentExecutor(
      ServiceCatalog catalog,
      BundleContext context,
      Console console,
      ExecutionOptions execution,
      Sharing sharing) {
    this.catalog = catalog;
    this.context = context;
    this.console = console;
    this.execution = execution;
    this.sharing = sharing;
    executor = new RunExecutor(catalog);
    fingerprints = new BundleFingerprints(catalog, context);
    catalog.warnings().forEach(console::warn);
  }

  ResultsManifest manifest(Experiment experiment) throws IOException {
    return fingerprints.manifest(experiment);
  }

  /** Runs an experiment, prints its summary, and keeps what {@code --out} asks for. */
  void deliver(Experiment experiment, @Nullable Path out) throws IOException, InterruptedException {
    if (out == null) {
      warnOfLostFlowRates(experiment);
      prepare(experiment);
      TerminalSummary.print(run(experiment, RunJournal.NONE), console, execution.details);
      return;
    }
    boolean page = out.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?");
    ResultsManifest manifest = manifest(experiment);
    Results results = page ? runIntoPage(out, manifest) : runInto(out, manifest);
    TerminalSummary.print(results, console, execution.details);
    console.note("Report: " + (page ? out : out.resolve(ResultFolder.REPORT)));
  }

  /** Runs what a folder lacks of an experiment, and leaves the tables and the report there. */
  Results runInto(Path out, ResultsManifest manifest) throws IOException, InterruptedException {
    Experiment experiment = manifest.experiment();
    prepare(experiment);
    Map<String, AtomicFile.Content> plugins = fingerprints.plugins();
    try (ResultFolder folder =
        ResultFolder.open(out, manifest, fingerprints::usedBy, execution.overwrite)) {
      int[] needed = experiment.distinctRuns();
      int[] kept = Arrays.stream(needed).filter(folder.earlier()::containsKey).toArray();
      requireRepeatable(out, experiment, kept, folder.earlier());
      folder.keepPlugins(plugins);
      if (kept.length > 0) {
        String note = "%s: %s of %s runs are there already, and are kept";
        console.note(note.formatted(out, kept.length, needed.length));
      }
      Results results = run(experiment, folder);
      console.note(out + ": writing the tables");
      folder.finish(results);
      Map<String, AtomicFile.Content> files = report(results, manifest);
      console.note("%s: writing %s".formatted(out, Plurals.count(files.size(), "file")));
      folder.put(files);
      return results;
    }
  }

  /** Runs an experiment and keeps its report alone. */
  private Results runIntoPage(Path page, ResultsManifest manifest)
      throws IOException, InterruptedException {
    prepare(manifest.experiment());
    if (Files.isDirectory(page) || (Files.exists(page) && !execution.overwrite)) {
      throw new BadInputException(
          page + ": it exists; name another --out, or add --overwrite to replace a file");
    }
    OutputFiles.folder(requireNonNull(page.toAbsolutePath().getParent()));
    warnOfLostFlowRates(manifest.experiment());
    Results results = run(manifest.experiment(), RunJournal.NONE);
    OutputFiles.write(page, requireNonNull(report(results, manifest).get(ResultFolder.REPORT)));
    return results;
  }

  @Override
  public void close() {
    if (cluster != null) {
      cluster.close();
    }
  }

  private Results run(Experiment experiment, RunJournal journal) throws InterruptedException {
    Results results = measure(experiment, journal);
    try (RunProgress progress =
        progress("The safety margin", FrontierRuns.informedRuns(experiment))) {
      return results.with(FrontierRuns.informed(experiment, executor, progress));
    }
  }

  private Results measure(Experiment experiment, RunJournal journal) throws InterruptedException {
    int total = experiment.distinctRuns().length;
    try (RunProgress progress = progress(experiment.protocol().title(), total)) {
      return experiment.run(runner(), journal, progress);
    }
  }

  private RunProgress progress(String title, int total) {
    return new RunProgress(console.err(), title, total, RunProgress.onTerminal(), System::nanoTime);
  }

  private Map<String, AtomicFile.Content> report(Results results, ResultsManifest manifest)
      throws InterruptedException {
    Frontier byRisk = Frontier.NONE;
    try {
      if (execution.tracesDefault()) {
        byRisk = FrontierRuns.ofDefault(results, catalog, more -> measure(more, RunJournal.NONE));
      }
    } catch (ServiceFault | BadInputException e) {
      console.warn("the report lacks the default's frontier: " + e.getMessage());
    }
    return new StudyReport(results, executor).files(byRisk, manifest.software());
  }

  /**
   * A plugin may read what no manifest knows of, so one kept run of each arm that has one is done
   * again.
   */
  private void requireRepeatable(
      Path out, Experiment experiment, int[] kept, Map<Integer, RunResult> earlier) {
    Set<Integer> checked = new HashSet<>();
    for (int index : execution.cluster == null ? kept : new int[0]) {
      int arm = index % experiment.arms().size();
      RunSpec spec = experiment.spec(index);
      Map<String, Values> before = requireNonNull(earlier.get(index)).metrics();
      if (checked.add(arm)
          && fingerprints.runsPlugin(spec.conditions())
          && !executor.execute(spec).metrics().equals(before)) {
        throw new BadInputException(
            "%s: '%s' no longer gives the results that are kept there, so something that a plugin reads has changed; name another --out, or add --overwrite to replace them"
                .formatted(out, experiment.arms().get(arm).label()));
      }
    }
  }

  private void warnOfLostFlowRates(Experiment experiment) {
    if (experiment.cells().stream().anyMatch(cell -> cell.keepsFlowRates(cell.rounds() - 1))) {
      console.warn("the flows' rates go into flows.csv; add --out DIR to keep them");
    }
  }

  /** Meets whatever can go wrong with the files and the cluster before anything is written. */
  private void prepare(Experiment experiment) {
    execution.check();
    executor.notes(experiment).forEach(this::sayOnce);
    if (cluster == null && execution.cluster != null) {
      cluster = connect(execution.cluster);
    }
  }

  private ParallelRunner runner() {
    Cluster members = cluster;
    if (members == null) {
      return new ParallelRunner(executor::execute, execution.threads);
    }
    return sharing == Sharing.RUNS
        ? ParallelRunner.across(members)
        : new ParallelRunner(spec -> executor.execute(spec, members, this::sayOnce), 1);
  }

  private Cluster connect(Path config) {
    ServiceReference<Cluster.Connector> connector =
        context.getServiceReference(Cluster.Connector.class);
    if (connector == null) {
      throw new BadInputException(
          "--cluster: this distribution has no cluster; package it with the feature 'cluster'");
    }
    return context.getService(connector).connect(config);
  }

  private void sayOnce(String note) {
    if (said.add(note)) {
      console.note(note);
    }
  }
}
