package org.headroom.cli.study.internal;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.experiment.ExperimentDesign;
import org.headroom.experiment.ExperimentProtocol;
import org.headroom.experiment.GivenSetting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change an experiment file without editing it. */
final class ExperimentOverrides {
  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Draws that each arm meets, in place of the file's.")
  private @Nullable Integer runs;

  @Option(names = "--seed", paramLabel = "N", description = "The seed, in place of the file's.")
  private @Nullable Long seed;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Steps of a run, in place of the file's.")
  private @Nullable String steps;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change any shared setting; repeat it for more.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--traces",
      paramLabel = "DIR",
      description = "The folder of the public traces that some conditions replay.")
  private @Nullable Path traces;

  @Option(
      names = "--only",
      paramLabel = "AXIS=A,B",
      description = "Run only these values of an axis; repeat it for more axes.")
  private Map<String, String> only = new LinkedHashMap<>();

  boolean isEmpty() {
    boolean none = Stream.of(runs, seed, steps, traces).allMatch(Objects::isNull);
    return none && only.isEmpty() && settings.isEmpty();
  }

  ExperimentDesign applyTo(ExperimentDesign design, List<GivenSetting> further) {
    ExperimentProtocol was = design.protocol();
    int count = requireNonNullElse(runs, was.runs());
    long draws = requireNonNullElse(seed, was.seed());
    ExperimentProtocol protocol =
        new ExperimentProtocol(was.title(), was.description(), count, draws, was.trace());
    List<GivenSetting> changes = new ArrayList<>(further);
    settings.forEach((key, value) -> changes.add(new GivenSetting(key, value, "--set " + key)));
    if (steps != null) {
      changes.add(new GivenSetting("steps", steps, "--steps"));
    }
    if (traces != null) {
      changes.add(new GivenSetting("traces", traces.toAbsolutePath().toString(), "--traces"));
    }
    ExperimentDesign changed = design.with(protocol, changes);
    for (Map.Entry<String, String> axis : only.entrySet()) {
      changed = changed.only(axis.getKey(), List.of(axis.getValue().split(",", -1)));
    }
    return changed;
  }
}
