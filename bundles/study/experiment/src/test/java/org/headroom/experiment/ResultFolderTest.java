package org.headroom.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
  private static final String YAML =
      "runs: 3\ntrace: first\nsettings: {links: 5, flows: 12, hops: 2, steps: 75}\narms: [greedy, {policy: random, label: '=1+1'}]\n";
  private static final Map<String, String> SOFTWARE = Map.of("test", "1");

  /** The policy random stands for a plugin. */
  private static final Function<RunConditions, Set<String>> USES =
      cell -> Set.of("test", cell.service(ServiceKind.POLICY).name());

  @TempDir Path folder;
  private final AtomicInteger executed = new AtomicInteger();

  @Test
  void aTornJournalResumesToTheSameBytes() throws Exception {
    ResultsManifest manifest = manifest(YAML);
    sweep("whole", manifest, false, Integer.MAX_VALUE);
    assertThatThrownBy(() -> sweep("torn", manifest, false, 3)).hasMessage("stopped");
    try (FileChannel journal =
        FileChannel.open(folder.resolve("torn/journal.jsonl"), StandardOpenOption.WRITE)) {
      journal.truncate(journal.size() - 40);
    }
    assertThatThrownBy(() -> sweep("torn", manifest, false, 1)).hasMessage("stopped");

    sweep("torn", manifest, false, Integer.MAX_VALUE);

    assertThat(executed).as("6 runs, less 2 whole ones and 1 after the tear").hasValue(3);
    assertThat(contents(folder.resolve("torn")))
        .isEqualTo(contents(folder.resolve("whole")))
        .doesNotContainKey("journal.jsonl");
  }

  @Test
  void aMendedPluginKeepsTheOtherArmsRunsButNotItsOwn() throws Exception {
    ResultsManifest mended =
        new ResultsManifest(manifest(YAML).experiment(), Map.of("test", "1", "random", "2"));
    assertThatThrownBy(() -> sweep("failed", manifest(YAML), false, 1)).hasMessage("stopped");
    assertThatThrownBy(() -> sweep("ran", manifest(YAML), false, 2)).hasMessage("stopped");

    sweep("failed", mended, false, Integer.MAX_VALUE);

    assertThat(executed).as("6 runs, less greedy's first").hasValue(5);
    assertThat(folder.resolve("failed/manifest.json")).content().contains("\"random\" : \"2\"");
    assertThatThrownBy(() -> sweep("ran", mended, false, 0))
        .hasMessageContaining("random was absent and is 2");
  }

  @Test
  void aBaselineThatNoAxisTouchesRunsOnceAndIsInEachCase() throws Exception {
    sweep(
        "out",
        manifest(
            "runs: 2\nsettings: {links: 5, flows: 12, hops: 2, steps: 25}\nsweep: {policy.share: [0.5, 0.7, 0.9]}\narms: [greedy, steady]"),
        false,
        Integer.MAX_VALUE);

    assertThat(executed).hasValue(2 * (1 + 3));
    assertThat(Files.readAllLines(folder.resolve("out/runs.jsonl"))).hasSize(2 * 2 * 3);
  }

  /**
   * The link holds 90 and the prior says 120, so 30 and 90 are granted, and three quarters arrive.
   */
  @Test
  void eachFlowsRatesAreKeptOnRequest() throws Exception {
    Files.writeString(
        folder.resolve("net.yaml"),
        "links: [{id: a, capacity: 90, prior: {mean: 120, sd: 9}}]\nflows: [{id: f, route: [a]}, {id: g, route: [a], weight: 3}]");
    sweep(
        "out",
        manifest(
            "runs: 1\nsettings: {network: net.yaml, rounds: 3, flowRates: last}\narms: [steady]"),
        false,
        Integer.MAX_VALUE);

    List<String> rows = Files.readAllLines(folder.resolve("out/flows.csv"));
    assertThat(rows).hasSize(3).first().asString().endsWith("round,flow,granted,delivered,optimal");
    assertThat(
            Stream.of(rows.get(2).split(",2,g,", -1)[1].split(","))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(new double[] {90, 67.5, 67.5}, within(1e-4));
  }

  @Test
  void finishedResultsAreNeitherRerunNorRewritten() throws Exception {
    sweep("out", manifest(YAML), false, Integer.MAX_VALUE);
    Files.writeString(folder.resolve("out/summary.csv"), "annotated");
    sweep("out", manifest(YAML), false, 0);
    assertThat(folder.resolve("out/summary.csv")).hasContent("annotated");
  }

  @Test
  void otherResultsAreReplacedOnlyOnRequest() throws Exception {
    sweep("out", manifest(YAML), false, Integer.MAX_VALUE);
    Files.writeString(folder.resolve("out/notes.txt"), "mine");
    Map<String, String> before = contents(folder.resolve("out"));
    ResultsManifest other = manifest(YAML.replace("first", "none"));

    assertThatThrownBy(() -> sweep("out", other, false, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("another experiment", "--overwrite");
    assertThatThrownBy(
            () ->
                sweep(
                    "out",
                    new ResultsManifest(manifest(YAML).experiment(), Map.of("test", "2")),
                    false,
                    0))
        .hasMessageContaining("test was 1 and is 2");
    assertThat(contents(folder.resolve("out"))).isEqualTo(before);

    sweep("out", other, true, Integer.MAX_VALUE);
    assertThat(contents(folder.resolve("out")))
        .containsEntry("notes.txt", "mine")
        .doesNotContainKey("links.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"manifest.json", "summary.csv", "report.html"})
  void aUsersFileOfTheSameNameIsLeftAlone(String name) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("out")).resolve(name), "mine");
    assertThatThrownBy(() -> sweep("out", manifest(YAML), false, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name);
    assertThat(contents(folder.resolve("out"))).isEqualTo(Map.of(name, "mine"));
  }

  @Test
  void aFolderHasOneWriter() throws IOException {
    try (ResultFolder first = ResultFolder.open(folder, manifest(YAML), USES, false)) {
      assertThat(first.earlier()).isEmpty();
      assertThatThrownBy(() -> ResultFolder.open(folder, manifest(YAML), USES, true))
          .hasMessageContaining("another experiment is writing here");
    }
  }

  @Test
  void aFormulaStaysText() throws Exception {
    sweep("out", manifest(YAML), false, Integer.MAX_VALUE);
    assertThat(Files.readString(folder.resolve("out/runs.csv")))
        .contains("\n'=1+1,random,")
        .doesNotContain("\n=");
  }

  @Test
  void aManifestRerunsWithoutTheOriginalsButNotOnAChangedCopy() throws Exception {
    Path network =
        Files.writeString(
            folder.resolve("net.yaml"),
            "format: 1\nlinks: [{id: a, capacity: 9}]\nflows: [{id: f, route: [a]}]\n");
    ResultsManifest manifest =
        manifest(
            "title: \"γ \\x7f \\N 😀\"\nruns: 2\nsettings: {network: net.yaml, steps: 50}\narms: [default, oracle]");
    sweep("first", manifest, false, Integer.MAX_VALUE);
    Files.delete(network);
    ExperimentFile stored = new ExperimentFile(folder.resolve("first/manifest.json"));

    sweep("second", stored.manifest(TestCatalog.CATALOG), false, Integer.MAX_VALUE);
    assertThat(contents(folder.resolve("second"))).isEqualTo(contents(folder.resolve("first")));

    Files.writeString(
        folder
            .resolve("first")
            .resolve(manifest.experiment().cells().get(0).files().get(0).storedAs()),
        "#",
        StandardOpenOption.APPEND);
    assertThatThrownBy(() -> stored.manifest(TestCatalog.CATALOG))
        .hasMessageContaining("has changed since");
  }

  /** The fixture is a folder of results as the first release wrote it. */
  @Test
  void formatOneIsReadAndGivesTheSameTables() throws Exception {
    Path fixture = Path.of("src/test/resources/format-1");
    Path out = Files.createDirectory(folder.resolve("out"));
    for (String name : List.of(ResultFolder.MANIFEST, ResultFolder.RUNS)) {
      Files.copy(fixture.resolve("results").resolve(name), out.resolve(name));
    }
    ResultsManifest stored =
        new ExperimentFile(fixture.resolve("results/manifest.json")).manifest(TestCatalog.CATALOG);
    Experiment described =
        new ExperimentFile(fixture.resolve("experiment.yaml"))
            .design()
            .resolve(TestCatalog.CATALOG);

    sweep("out", stored, false, 0);

    Map<String, String> now = contents(out);
    contents(fixture.resolve("results"))
        .forEach(
            (name, then) -> {
              // Later metrics add columns, rows and fields, so each line must still start one of
              // today's.
              List<String> lines = now.getOrDefault(name, "").lines().toList();
              assertThat(then.lines())
                  .as(name)
                  .allMatch(
                      old ->
                          lines.stream()
                              .anyMatch(line -> line.equals(old) || line.startsWith(old + ",")));
            });
    assertThat(described.spec(3).toBytes()).isEqualTo(stored.experiment().spec(3).toBytes());
  }

  private ResultsManifest manifest(String yaml) throws IOException {
    return new ResultsManifest(TestCatalog.experiment(folder, yaml), SOFTWARE);
  }

  private void sweep(String out, ResultsManifest manifest, boolean overwrite, int stopAfter)
      throws IOException, InterruptedException {
    RunExecutor executor = new RunExecutor(TestCatalog.CATALOG);
    executed.set(0);
    ParallelRunner runner =
        new ParallelRunner(
            spec -> {
              if (executed.getAndIncrement() == stopAfter) {
                throw new IllegalStateException("stopped");
              }
              return executor.execute(spec);
            },
            1);
    try (ResultFolder results = ResultFolder.open(folder.resolve(out), manifest, USES, overwrite)) {
      results.finish(manifest.experiment().run(runner, results, done -> {}));
    }
  }

  private static Map<String, String> contents(Path root) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(root.relativize(file).toString(), Files.readString(file));
      }
    }
    return contents;
  }
}
