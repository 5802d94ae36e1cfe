package org.headroom.experiment;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.AtomicFile;

/**
 * The folder of one experiment's results. Each run goes into a journal as it ends, so the same
 * experiment goes on from where it was stopped, and any other is refused.
 */
public final class ResultFolder implements RunJournal, Closeable {
  public static final String MANIFEST = "manifest.json";
  public static final String RUNS = "runs.jsonl";
  public static final String REPORT = "report.html";
  public static final String FIGURES = "figures";

  public static final String PLUGINS = "inputs/plugins";

  private static final String LATEX = "summary.tex";
  private static final String JOURNAL = "journal.jsonl";
  private static final String SUMMARY = "summary.json";

  private final Path folder;
  private final Experiment experiment;
  private final FileChannel journal;
  private final Map<Integer, RunResult> earlier = new HashMap<>();
  private boolean finished;

  private ResultFolder(Path folder, Experiment experiment, FileChannel journal) {
    this.folder = folder;
    this.experiment = experiment;
    this.journal = journal;
  }

  /**
   * Takes a folder for this process alone; with {@code overwrite}, it starts afresh.
   *
   * @param uses the names of the manifest's software that a cell's results depend on
   */
  public static ResultFolder open(
      Path folder,
      ResultsManifest manifest,
      Function<RunConditions, Set<String>> uses,
      boolean overwrite)
      throws IOException {
    OutputFiles.folder(folder);
    ResultFolder results = new ResultFolder(folder, manifest.experiment(), lock(folder));
    try {
      results.start(manifest, uses, overwrite);
      return results;
    } catch (IOException | RuntimeException e) {
      results.close();
      throw e;
    }
  }

  @Override
  public Map<Integer, RunResult> earlier() {
    return earlier;
  }

  @Override
  public void add(int index, RunResult result) {
    append(RunLines.line(experiment, index, result));
  }

  /** Keeps the files of the plugins that run, by their names. */
  public void keepPlugins(Map<String, byte[]> plugins) throws IOException {
    for (Map.Entry<String, byte[]> plugin : plugins.entrySet()) {
      Path file = folder.resolve(PLUGINS).resolve(plugin.getKey());
      OutputFiles.write(file, out -> out.write(plugin.getValue()));
    }
  }

  /** Writes the tables. Until this is done, the journal stays. */
  public void finish(Results results) throws IOException {
    put(SUMMARY, AtomicFile.text(results.toJson()));
    put(LATEX, AtomicFile.text(LatexTable.of(results)));
    for (Map.Entry<String, AtomicFile.Content> table : new CsvTables(results).files().entrySet()) {
      put(table.getKey(), table.getValue());
    }
    put(
        RUNS,
        out -> {
          for (int index = 0; index < experiment.size(); index++) {
            out.write(RunLines.line(experiment, index, results.runs().get(index)));
          }
        });
    finished = true;
  }

  /** Writes a file that follows from the results, unless it is there and they are not new. */
  public void put(String name, AtomicFile.Content content) throws IOException {
    if (journal.size() > 0 || !Files.exists(folder.resolve(name))) {
      OutputFiles.write(folder.resolve(name), content);
    }
  }

  @Override
  public void close() throws IOException {
    try (journal) {
      if (finished || journal.size() == 0) {
        Files.deleteIfExists(folder.resolve(JOURNAL));
      }
    }
  }

  private static FileChannel lock(Path folder) throws IOException {
    FileChannel channel = FileChannel.open(folder.resolve(JOURNAL), CREATE, READ, WRITE);
    try {
      if (channel.tryLock() != null) {
        return channel;
      }
    } catch (OverlappingFileLockException e) {
      // This process holds it, which is as bad.
    }
    channel.close();
    throw new BadInputException(
        folder + ": another experiment is writing here; wait for it, or name another --out");
  }

  private void start(
      ResultsManifest manifest, Function<RunConditions, Set<String>> uses, boolean overwrite)
      throws IOException {
    Path stored = folder.resolve(MANIFEST);
    Optional<Map<String, String>> before = ResultsManifest.softwareIn(stored);
    boolean same = !overwrite && before.isPresent() && ResultsManifest.records(stored, experiment);
    List<String> changes = manifest.changesSince(before.orElse(Map.of()));
    if (same) {
      // Through the locked channel, since closing another on the same file would drop the lock.
      earlier.putAll(RunLines.read(experiment, Channels.newInputStream(journal)));
    }
    boolean resumes = same && (changes.isEmpty() || isUnaffected(before.get(), manifest, uses));
    if (resumes) {
      resume();
    } else {
      if (!overwrite) {
        String other =
            same
                ? "other software or files (" + String.join(", ", changes) + ")"
                : "another experiment";
        refuseEarlier(before.isPresent(), other);
      }
      clear(before.isPresent());
    }
    if (!resumes || !changes.isEmpty()) {
      OutputFiles.write(stored, out -> out.write(manifest.toBytes()));
    }
    for (RunConditions cell : experiment.cells()) {
      for (InputFile file : cell.files()) {
        if (!Files.exists(folder.resolve(file.storedAs()))) {
          OutputFiles.write(
              folder.resolve(file.storedAs()), out -> out.write(file.input().content()));
        }
      }
    }
  }

  private void resume() throws IOException {

    if (journal.size() > 0) {
      append(new byte[] {'\n'});
    }
    if (Files.exists(folder.resolve(RUNS))) {
      try (InputStream in = Files.newInputStream(folder.resolve(RUNS))) {
        earlier.putAll(RunLines.read(experiment, in));
      }
    }
  }

  /**
   * Whether the experiment is unfinished, and no run that ended used software that has changed
   * since. So it is after a plugin failed and was mended.
   */
  private boolean isUnaffected(
      Map<String, String> before, ResultsManifest now, Function<RunConditions, Set<String>> uses) {
    return !Files.exists(folder.resolve(RUNS))
        && earlier.keySet().stream()
            .map(index -> experiment.spec(index).conditions())
            .distinct()
            .flatMap(cell -> uses.apply(cell).stream())
            .allMatch(name -> Objects.equals(before.get(name), now.software().get(name)));
  }

  private void refuseEarlier(boolean ours, String other) throws IOException {
    List<String> there =
        Stream.concat(names(), ours ? Stream.of() : Stream.of(PLUGINS))
            .filter(name -> Files.exists(folder.resolve(name)))
            .toList();
    // A manifest of ours with no run beside it is from a start that failed: nothing can be lost.
    if (journal.size() > 0 || there.size() > (ours ? 1 : 0)) {
      String held =
          ours
              ? "holds the results of " + other
              : "already holds " + (there.isEmpty() ? JOURNAL : String.join(", ", there));
      throw new BadInputException(
          "%s: it %s; name another --out, or add --overwrite to replace them"
              .formatted(folder, held));
    }
  }

  /** Removes what an experiment writes, and nothing else. */
  private void clear(boolean ours) throws IOException {
    journal.truncate(0);
    earlier.clear();
    if (ours) {
      delete(FIGURES, "*.{svg,pdf}");
      delete(PLUGINS, "*.{jar,java,py}");
    }
    for (String name : names().filter(name -> !name.equals(FIGURES)).toList()) {
      Files.deleteIfExists(folder.resolve(name));
    }
  }

  private void delete(String subfolder, String glob) throws IOException {
    if (Files.isDirectory(folder.resolve(subfolder))) {
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(folder.resolve(subfolder), glob)) {
        for (Path file : files) {
          Files.delete(file);
        }
      }
    }
  }

  private static Stream<String> names() {
    return Stream.concat(
        CsvTables.NAMES.stream(), Stream.of(RUNS, SUMMARY, LATEX, REPORT, FIGURES, MANIFEST));
  }

  private synchronized void append(byte[] line) {
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(line); rest.hasRemaining(); ) {
        journal.write(rest, journal.size());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
