package org.headroom.cli.study.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.experiment.Design;
import org.headroom.experiment.Given;
import org.headroom.experiment.Protocol;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change an experiment file without editing it. */
final class Overrides {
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

  boolean isEmpty() {
    return runs == null && seed == null && steps == null && settings.isEmpty();
  }

  Design applyTo(Design design) {
    Protocol was = design.protocol();
    Protocol protocol =
        new Protocol(
            was.title(),
            was.description(),
            runs == null ? was.runs() : runs,
            seed == null ? was.seed() : seed,
            was.trace());
    List<Given> changes = new ArrayList<>();
    settings.forEach((key, value) -> changes.add(new Given(key, value, "--set " + key)));
    if (steps != null) {
      changes.add(new Given("steps", steps, "--steps"));
    }
    return design.with(protocol, changes);
  }
}
