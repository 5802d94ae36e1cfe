package org.headroom.experiment;

import org.headroom.topology.ImportRules;
import org.headroom.topology.InputBytes;
import org.headroom.topology.NetworkSource;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's network comes from: a file with the rules to read it by, or the generator.
 *
 * @param flows how many to generate; for a file, 0 keeps its own
 */
record NetworkOrigin(
    @Nullable InputFile network,
    @Nullable InputFile flowsFile,
    int links,
    int flows,
    double hops,
    boolean keepParallel,
    boolean duplex,
    boolean byHops) {
  NetworkSource open() {
    if (network == null) {
      return NetworkSource.random(links, flows, hops);
    }
    InputBytes table = flowsFile == null ? null : flowsFile.input();
    return NetworkSource.open(
        network.input(), new ImportRules(flows, table, keepParallel, duplex, byHops));
  }
}
