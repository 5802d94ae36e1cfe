package org.headroom.experiment;

import org.headroom.topology.Import;
import org.headroom.topology.Input;
import org.headroom.topology.Source;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's network comes from: a file with the rules to read it by, or the generator.
 *
 * @param flows how many to generate; for a file, 0 keeps its own
 */
record Origin(
    @Nullable InputFile network,
    @Nullable InputFile flowsFile,
    int links,
    int flows,
    double hops,
    boolean keepParallel,
    boolean duplex,
    boolean byHops) {
  Source open() {
    if (network == null) {
      return Source.random(links, flows, hops);
    }
    Input table = flowsFile == null ? null : flowsFile.input();
    return Source.open(network.input(), new Import(flows, table, keepParallel, duplex, byHops));
  }
}
