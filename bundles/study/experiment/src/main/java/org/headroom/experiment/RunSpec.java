package org.headroom.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.ConditionMix;
import org.headroom.topology.InputBytes;

/**
 * One run. Its result is a function of this and of the installed bundles alone.
 *
 * @param seed fixes the network, the capacities, the feedback and the policy's random numbers
 * @param run its number among the runs of its arm, by which traces take turns
 * @param traced whether to keep each link's belief, truth and load in each round
 */
public record RunSpec(RunConditions conditions, long seed, int run, boolean traced) {
  private record Stored(
      long seed, int run, boolean traced, Map<String, String> settings, List<InputBytes> files) {}

  /** The conditions, with the troubles that this run draws; empty under the paper's model. */
  Optional<ConditionMix> mix() {
    return conditions
        .parsedMix()
        .map(mix -> mix.drawn(seed, conditions.service(ServiceKind.SIMULATOR)));
  }

  ServiceChoice simulator() {
    ServiceChoice chosen = conditions.service(ServiceKind.SIMULATOR);
    return mix().map(mix -> mix.simulator(chosen)).orElse(chosen);
  }

  /** Reads what {@link #toBytes} wrote. */
  public static RunSpec fromBytes(byte[] bytes) {
    Stored stored = ExactJson.read(bytes, Stored.class);
    List<InputFile> files =
        stored.files().stream().map(file -> InputFile.of(file.name(), file)).toList();
    RunConditions conditions = new RunConditions(stored.settings, files);
    return new RunSpec(conditions, stored.seed, stored.run, stored.traced);
  }

  /** With the content of its files, for a process that cannot read them. */
  public byte[] toBytes() {
    List<InputBytes> files = new ArrayList<>();
    conditions.files().forEach(one -> files.add(new InputBytes(one.name(), one.input().content())));
    return ExactJson.line(new Stored(seed, run, traced, conditions.settings(), files));
  }
}
