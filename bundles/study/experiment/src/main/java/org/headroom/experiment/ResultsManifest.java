package org.headroom.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceKind;

/**
 * All that fixes a set of results.
 *
 * @param software the version of each bundle that took part, with a digest of its content; that of
 *     Java; and a digest of each file that a plugin's settings name
 */
public record ResultsManifest(Experiment experiment, Map<String, String> software) {
  public ResultsManifest {
    software = Collections.unmodifiableMap(new TreeMap<>(software));
  }

  /** The stored form holds no time and no path, so equal manifests have equal bytes. */
  private record Stored(
      Map<String, String> software,
      List<String> axes,
      List<List<String>> cases,
      List<Arm> arms,
      List<Map<String, String>> cells,
      List<Long> seeds) {
    static Stored read(Path file) {
      byte[] bytes = InputFile.read(file).input().content();
      try {
        return ExactJson.read(bytes, Stored.class);
      } catch (UncheckedIOException e) {
        throw new BadInputException(file + ": it is damaged; use a manifest as it was written", e);
      }
    }
  }

  byte[] toBytes() {
    return toBytes(experiment.cells().stream().map(RunConditions::settings).toList());
  }

  /** Whether a manifest records an experiment. It is silent on kinds of service that came later. */
  static boolean records(Path file, Experiment experiment) throws IOException {
    Stored stored = Stored.read(file);
    List<String> later =
        ServiceKind.chosen().stream()
            .map(ServiceKind::toString)
            .filter(kind -> stored.cells.stream().noneMatch(cell -> cell.containsKey(kind)))
            .toList();
    List<Map<String, String>> cells = new ArrayList<>();
    experiment.cells().forEach(cell -> cells.add(new TreeMap<>(cell.settings())));
    cells.forEach(cell -> later.forEach(cell::remove));
    return Arrays.equals(
        new ResultsManifest(experiment, stored.software).toBytes(cells), Files.readAllBytes(file));
  }

  private byte[] toBytes(List<Map<String, String>> cells) {
    List<Long> seeds =
        IntStream.range(0, experiment.protocol().runs())
            .mapToObj(run -> experiment.spec(experiment.index(0, 0, run)).seed())
            .toList();
    Stored stored =
        new Stored(
            software, experiment.axes(), experiment.cases(), experiment.arms(), cells, seeds);
    return ExactJson.indented(ExactJson.object(experiment.protocol(), stored));
  }

  /** The experiment that a manifest records, with the very services that ran. */
  static ResultsManifest read(Path file, ExperimentProtocol protocol, ServiceCatalog catalog) {
    Stored stored = Stored.read(file);
    if (stored.cells.isEmpty()
        || stored.cells.size() != stored.cases.size() * stored.arms.size()
        || stored.cases.stream().anyMatch(labels -> labels.size() != stored.axes.size())) {
      throw new BadInputException(
          file
              + ": the cells do not match the cases and the arms; use a manifest as it was written");
    }
    InputFiles inputs = new InputFiles(file.resolveSibling(""));
    List<RunConditions> cells = new ArrayList<>();
    for (Map<String, String> cell : stored.cells) {
      List<GivenSetting> settings = new ArrayList<>();
      cell.forEach((key, value) -> settings.add(new GivenSetting(key, value, file.toString())));
      RunConditions run =
          new RunConditionsBuilder(catalog)
              .apply(settings)
              .resolve(
                  inputs,
                  (given, error) -> {
                    if (error != null) {
                      throw error;
                    }
                  });
      for (InputFile input : run.files()) {
        if (cell.values().stream().noneMatch(value -> value.contains(input.storedAs()))) {
          throw new BadInputException(
              input.input().name()
                  + " has changed since the manifest was written; put the original back");
        }
      }
      cells.add(run);
    }
    return new ResultsManifest(
        new Experiment(protocol, stored.axes, stored.cases, stored.arms, cells), stored.software);
  }

  static Map<String, String> softwareIn(Path file) {
    return Stored.read(file).software();
  }

  /** A line for each piece of software that is not the same here as in another manifest. */
  public List<String> changesSince(ResultsManifest earlier) {
    return changes(earlier.software, software);
  }

  static List<String> changes(Map<String, String> before, Map<String, String> after) {
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(before.get(name), after.get(name)))
        .map(
            name ->
                "%s was %s and is %s"
                    .formatted(
                        name,
                        before.getOrDefault(name, "absent"),
                        after.getOrDefault(name, "absent")))
        .toList();
  }
}
