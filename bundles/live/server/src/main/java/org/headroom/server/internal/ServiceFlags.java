package org.headroom.server.internal;

import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import picocli.CommandLine.Option;

/** The services of networks whose files name none. */
final class ServiceFlags {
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
}
