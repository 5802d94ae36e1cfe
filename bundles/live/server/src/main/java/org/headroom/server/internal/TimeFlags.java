package org.headroom.server.internal;

import org.headroom.server.internal.live.Rules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings that the command line can override. */
final class TimeFlags {
  @Option(
      names = "--deadline",
      paramLabel = "SECONDS",
      description = "How long a service may take before a fallback takes over.")
  @Nullable Double deadline;

  @Option(
      names = "--round",
      paramLabel = "SECONDS",
      description =
          "How long a round of single reports lasts in new networks, and a simulated one.")
  @Nullable Double round;

  @Option(
      names = "--lease",
      paramLabel = "SECONDS",
      description = "How long a flow of a new network may stay away.")
  @Nullable Double lease;

  Rules over(Rules rules) {
    return new Rules(
        deadline == null ? rules.deadline() : Rules.seconds("--deadline", deadline),
        round == null ? rules.round() : Rules.seconds("--round", round),
        lease == null ? rules.lease() : Rules.seconds("--lease", lease),
        rules.maxNetworks(),
        rules.maxLinks(),
        rules.maxFlows(),
        rules.maxBodyBytes(),
        rules.keptRounds());
  }
}
