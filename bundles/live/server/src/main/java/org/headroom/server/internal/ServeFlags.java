package org.headroom.server.internal;

import java.nio.file.Path;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.headroom.server.internal.live.ServerSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What only {@code serve} can set: a simulation, the services of new networks, times, a cluster.
 */
final class ServeFlags {
  @Mixin SimulateFlags simulate = new SimulateFlags();

  @Option(
      names = "--policy",
      paramLabel = "CHOICE",
      description = "The policy of new networks, as NAME or NAME:key=value.")
  ServiceChoice policy = ServiceChoice.DEFAULT;

  @Option(names = "--inference", paramLabel = "CHOICE", description = "Their inference.")
  ServiceChoice inference = ServiceChoice.DEFAULT;

  @Option(names = "--interpreter", paramLabel = "CHOICE", description = "Their interpreter.")
  ServiceChoice interpreter = ServiceChoice.DEFAULT;

  @Option(names = "--mapper", paramLabel = "CHOICE", description = "Their mapper, or none.")
  ServiceChoice mapper = ServiceChoice.DEFAULT;

  @Option(names = "--solver", paramLabel = "CHOICE", description = "Their solver.")
  ServiceChoice solver = ServiceChoice.DEFAULT;

  @Option(names = "--prior", paramLabel = "CHOICE", description = "Their prior.")
  ServiceChoice prior = ServiceChoice.DEFAULT;

  @Option(names = "--congestion", paramLabel = "CHOICE", description = "Their congestion model.")
  ServiceChoice congestion = ServiceChoice.DEFAULT;

  @Option(names = "--consensus", paramLabel = "CHOICE", description = "Their consensus.")
  ServiceChoice consensus = ServiceChoice.DEFAULT;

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

  @Option(
      names = "--cluster",
      paramLabel = "CONFIG",
      description = "Spread the links over the members of this cluster.")
  @Nullable Path cluster;

  /** A mistake shows now, and not when the first network comes. */
  ServiceChoices choices(ServiceCatalog catalog) {
    ServiceChoices choices =
        ServiceChoices.DEFAULTS
            .with(ServiceKind.POLICY, policy)
            .with(ServiceKind.INFERENCE, inference)
            .with(ServiceKind.INTERPRETER, interpreter)
            .with(ServiceKind.MAPPER, mapper)
            .with(ServiceKind.SOLVER, solver)
            .with(ServiceKind.PRIOR, prior)
            .with(ServiceKind.CONGESTION, congestion)
            .with(ServiceKind.CONSENSUS, consensus);
    choices.choices().forEach(catalog::select);
    return choices;
  }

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
