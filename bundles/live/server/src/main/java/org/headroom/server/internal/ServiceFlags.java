package org.headroom.server.internal;

import java.util.Map;
import org.headroom.controller.Catalog;
import org.headroom.controller.Choice;
import org.headroom.controller.Kind;
import org.headroom.controller.Lineup;
import picocli.CommandLine.Option;

/** The services of networks whose files name none. */
final class ServiceFlags {
  @Option(
      names = "--policy",
      paramLabel = "CHOICE",
      description = "The policy of new networks, as NAME or NAME:key=value.")
  Choice policy = Choice.DEFAULT;

  @Option(names = "--inference", paramLabel = "CHOICE", description = "Their inference.")
  Choice inference = Choice.DEFAULT;

  @Option(names = "--solver", paramLabel = "CHOICE", description = "Their solver.")
  Choice solver = Choice.DEFAULT;

  @Option(names = "--prior", paramLabel = "CHOICE", description = "Their prior.")
  Choice prior = Choice.DEFAULT;

  @Option(names = "--congestion", paramLabel = "CHOICE", description = "Their congestion model.")
  Choice congestion = Choice.DEFAULT;

  @Option(names = "--consensus", paramLabel = "CHOICE", description = "Their consensus.")
  Choice consensus = Choice.DEFAULT;

  /** A mistake shows now, and not when the first network comes. */
  Lineup lineup(Catalog catalog) {
    Lineup lineup =
        new Lineup(
            Map.of(
                Kind.POLICY,
                policy,
                Kind.INFERENCE,
                inference,
                Kind.SOLVER,
                solver,
                Kind.PRIOR,
                prior,
                Kind.CONGESTION,
                congestion,
                Kind.CONSENSUS,
                consensus));
    lineup.choices().forEach(catalog::select);
    return lineup;
  }
}
