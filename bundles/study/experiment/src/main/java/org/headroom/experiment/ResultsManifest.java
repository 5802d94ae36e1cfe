package org.headroom.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceCatalog;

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
    return toBytes(Set.of());
  }

  /** Whether a manifest records an experiment. It is silent on kinds of service that came later. */
  static boolean records(Path file, Experiment experiment) throws IOException {
    Stored stored = Stored.read(file);
    Set<String> later = new HashSet<>(GivenSetting.KINDS);
    stored.cells.forEach(cell -> later.removeAll(cell.keySet()));
    byte[] wanted = new ResultsManifest(experiment, stored.software).toBytes(later);
    return Arrays.equals(wanted, Files.readAllBytes(file));
  }

  private byte[] toBytes(Set<String> leftOut) {
    List<Map<String, String>> cells = new ArrayList<>();
    experiment.cells().forEach(cell -> cells.add(new TreeMap<>(cell.settings())));
    cells.forEach(cell -> cell.keySet().removeAll(leftOut));
    IntStream runs = IntStream.range(0, experiment.protocol().runs());
    List<Long> seeds = runs.mapToObj(run -> experiment.spec(0, 0, run).seed()).toList();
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
          "%s: the cells do not match the cases and the arms; use a manifest as it was written"
              .formatted(file));
    }
    InputFiles inputs = new InputFiles(file.resolveSibling(""));
    List<RunConditions> cells = new ArrayList<>();
    for (Map<String, String> cell : stored.cells) {
      List<GivenSetting> settings = new ArrayList<>();
      cell.forEach((key, value) -> settings.add(new GivenSetting(key, value, file.toString())));
      RunConditionsBuilder builder = new RunConditionsBuilder(catalog, inputs).apply(settings);
      RunConditions run = builder.resolve();
      RunConditionsBuilder.requireAllTaken(List.of(builder));
      for (InputFile input : run.files()) {
        if (cell.values().stream().noneMatch(value -> value.contains(input.storedAs()))) {
          String problem = " has changed since the manifest was written; put the original back";
          throw new BadInputException(input.input().name() + problem);
        }
      }
      cells.add(run);
    }
    return new ResultsManifest(
        new Experiment(protocol, stored.axes, stored.cases, stored.arms, cells), stored.software);
  }

  /** Empty unless the file is a manifest of ours. */
  static Optional<Map<String, String>> softwareIn(Path file) {
    try {
      return Files.exists(file) ? Optional.of(Stored.read(file).software()) : Optional.empty();
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /** A line for each piece of software that is not the same here as it was. */
  public List<String> changesSince(Map<String, String> before) {
    List<String> changes = new ArrayList<>();
    Set<String> names = new TreeSet<>(before.keySet());
    names.addAll(software.keySet());
    for (String name : names) {
      String was = before.getOrDefault(name, "absent");
      String is = software.getOrDefault(name, "absent");
      if (!was.equals(is)) {
        changes.add(name + " was " + was + " and is " + is);
      }
    }
    return changes;
  }
}
