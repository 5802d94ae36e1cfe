package org.headroom.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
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

  /** What stands before each run, on its line of the journal or of {@link #RUNS}. */
  private record Place(@JsonProperty("case") int caseIndex, int arm, int run) {}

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
    append(line(index, result));
  }

  /** Keeps the files of the plugins that run, by their names. */
  public void keepPlugins(Map<String, AtomicFile.Content> plugins) throws IOException {
    OutputFiles.write(folder.resolve(PLUGINS), plugins, true);
  }

  /** Writes the tables. Until this is done, the journal stays. */
  public void finish(Results results) throws IOException {
    Map<String, AtomicFile.Content> files = new CsvTables(results).files();
    files.put(SUMMARY, AtomicFile.text(results.toJson()));
    files.put(LATEX, AtomicFile.text(LatexTable.of(results)));
    files.put(RUNS, out -> write(results.runs(), out));
    put(files);
    finished = true;
  }

  /** Writes files that follow from the results, but for those that are there and up to date. */
  public void put(Map<String, AtomicFile.Content> files) throws IOException {
    OutputFiles.write(folder, files, journal.size() > 0);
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
      read(Channels.newInputStream(journal));
    }
    boolean resumes = same && (changes.isEmpty() || isUnaffected(before.get(), manifest, uses));
    if (resumes) {
      resume();
    } else {
      if (!overwrite) {
        String software = "other software or files (" + String.join(", ", changes) + ")";
        refuseEarlier(before.isPresent(), same ? software : "another experiment");
      }
      clear(before.isPresent());
    }
    if (!resumes || !changes.isEmpty()) {
      OutputFiles.write(stored, out -> out.write(manifest.toBytes()));
    }
    Map<String, AtomicFile.Content> inputs = new HashMap<>();
    for (RunConditions cell : experiment.cells()) {
      cell.files()
          .forEach(file -> inputs.put(file.storedAs(), out -> out.write(file.input().content())));
    }
    OutputFiles.write(folder, inputs, false);
  }

  private void resume() throws IOException {
    if (journal.size() > 0) {
      append(new byte[] {'\n'});
    }
    if (Files.exists(folder.resolve(RUNS))) {
      try (InputStream in = Files.newInputStream(folder.resolve(RUNS))) {
        read(in);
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
      String files = there.isEmpty() ? JOURNAL : String.join(", ", there);
      String held = ours ? ": it holds the results of " + other : ": it already holds " + files;
      throw new BadInputException(
          folder + held + "; name another --out, or add --overwrite to replace them");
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
    Path inner = folder.resolve(subfolder);
    if (Files.isDirectory(inner)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(inner, glob)) {
        for (Path file : files) {
          Files.delete(file);
        }
      }
    }
  }

  private byte[] line(int index, RunResult result) {
    int arms = experiment.arms().size();
    int cells = experiment.cells().size();
    return ExactJson.line(new Place(index % cells / arms, index % arms, index / cells), result);
  }

  private void write(List<RunResult> runs, OutputStream out) throws IOException {
    for (int index = 0; index < runs.size(); index++) {
      out.write(line(index, runs.get(index)));
    }
  }

  /** Takes up the runs on the lines that are whole. */
  private void read(InputStream in) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8));
    for (String text = lines.readLine(); text != null; text = lines.readLine()) {
      try {
        Place place = ExactJson.read(text.getBytes(UTF_8), Place.class);
        RunResult result = RunResult.fromBytes(text.getBytes(UTF_8));
        int index = experiment.index(place.caseIndex(), place.arm(), place.run());
        if (index >= 0
            && index < experiment.size()
            && result.roundCount() == experiment.spec(index).conditions().rounds()) {
          earlier.put(index, result);
        }
      } catch (UncheckedIOException e) {
        System.getLogger(ResultFolder.class.getName())
            .log(Level.DEBUG, "a torn line is left out, and its run is done again", e);
      }
    }
  }

  /** The channel is at its end, since the journal was either read or emptied. */
  private synchronized void append(byte[] line) {
    try {
      Channels.newOutputStream(journal).write(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<String> names() {
    return Stream.concat(
        CsvTables.NAMES.stream(), Stream.of(RUNS, SUMMARY, LATEX, REPORT, FIGURES, MANIFEST));
  }
}
