package org.headroom.cli.study.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.api.BadInputException;
import org.headroom.cli.Console;
import org.headroom.controller.Catalog;
import org.headroom.controller.Cluster;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Journal;
import org.headroom.experiment.Manifest;
import org.headroom.experiment.Output;
import org.headroom.experiment.ResultFolder;
import org.headroom.experiment.Results;
import org.headroom.experiment.Runner;
import org.headroom.experiment.Runs;
import org.headroom.report.Report;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Carries out experiments for one command, on its threads or its cluster. */
final class Lab implements AutoCloseable {
  /** What the members of a cluster are given. */
  enum Sharing {
    RUNS,
    LINKS
  }

  private final Catalog catalog;
  private final BundleContext context;
  private final Console console;
  private final Effort effort;
  private final Sharing sharing;
  private final Runs runs;
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private @Nullable Cluster cluster;

  Lab(Catalog catalog, BundleContext context, Console console, Effort effort, Sharing sharing) {
    this.catalog = catalog;
    this.context = context;
    this.console = console;
    this.effort = effort;
    this.sharing = sharing;
    runs = new Runs(catalog);
    catalog.warnings().forEach(console::warn);
  }

  Manifest manifest(Experiment experiment) throws IOException {
    return Software.manifest(experiment, catalog, context);
  }

  /** Runs an experiment and keeps nothing. */
  Results run(Experiment experiment) throws InterruptedException {
    return run(experiment, Journal.NONE, prepare(experiment));
  }

  /** Runs what a folder lacks of an experiment, and leaves the tables and the report there. */
  Results runInto(Path out, Manifest manifest) throws IOException, InterruptedException {
    Experiment experiment = manifest.experiment();
    Runner runner = prepare(experiment);
    try (ResultFolder folder = ResultFolder.open(out, manifest, effort.overwrite())) {
      int earlier = folder.earlier().size();
      if (earlier > 0) {
        console.note(
            "%s: %s of %s runs are there already, and are kept"
                .formatted(out, earlier, experiment.size()));
      }
      Results results = run(experiment, folder, runner);
      folder.finish(results);
      for (Map.Entry<String, Output.Content> file :
          Report.of(results, manifest, runs).files().entrySet()) {
        folder.put(file.getKey(), file.getValue());
      }
      return results;
    }
  }

  /** Runs an experiment and keeps its report alone. */
  Results runIntoPage(Path page, Manifest manifest) throws IOException, InterruptedException {
    Runner runner = prepare(manifest.experiment());
    if (Files.isDirectory(page) || (Files.exists(page) && !effort.overwrite())) {
      throw new BadInputException(
          page + ": it exists; name another --out, or add --overwrite to replace a file");
    }
    Output.folder(requireNonNull(page.toAbsolutePath().getParent()));
    Results results = run(manifest.experiment(), Journal.NONE, runner);
    Output.write(page, Output.text(Report.of(results, manifest, runs).html()));
    return results;
  }

  @Override
  public void close() {
    if (cluster != null) {
      cluster.close();
    }
  }

  private Results run(Experiment experiment, Journal journal, Runner runner)
      throws InterruptedException {
    try (Progress progress =
        new Progress(
            console.err(),
            experiment.protocol().title(),
            experiment.size(),
            Progress.onTerminal(),
            System::nanoTime)) {
      return experiment.run(runner, journal, progress);
    }
  }

  /** Meets whatever can go wrong with the files and the cluster before anything is written. */
  private Runner prepare(Experiment experiment) {
    int threads = effort.threads();
    runs.notes(experiment).forEach(this::sayOnce);
    Path config = effort.cluster();
    if (config == null) {
      return new Runner(runs::execute, threads);
    }
    Cluster members = cluster == null ? connect(config) : cluster;
    cluster = members;
    return sharing == Sharing.RUNS
        ? Runner.across(members)
        : new Runner(spec -> runs.execute(spec, members, this::sayOnce), 1);
  }

  private Cluster connect(Path config) {
    ServiceReference<Cluster.Connector> connector =
        context.getServiceReference(Cluster.Connector.class);
    if (connector == null) {
      throw new BadInputException(
          "--cluster: this distribution has no cluster; package it with the feature 'cluster'");
    }
    return context.getService(connector).connect(config, console::note);
  }

  private void sayOnce(String note) {
    if (said.add(note)) {
      console.note(note);
    }
  }
}
