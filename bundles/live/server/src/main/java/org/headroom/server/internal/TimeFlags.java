package org.headroom.server.internal;

import org.headroom.server.internal.live.ServerSettings;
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

  ServerSettings over(ServerSettings settings) {
    return new ServerSettings(
        deadline == null ? settings.deadline() : ServerSettings.seconds("--deadline", deadline),
        round == null ? settings.round() : ServerSettings.seconds("--round", round),
        lease == null ? settings.lease() : ServerSettings.seconds("--lease", lease),
        settings.maxNetworks(),
        settings.maxLinks(),
        settings.maxFlows(),
        settings.maxBodyBytes(),
        settings.keptRounds());
  }
}
