package org.headroom.experiment;

import org.headroom.formats.ReadingOptions;
import org.headroom.simulation.ConditionNetworks;
import org.headroom.simulation.Replay;
import org.headroom.topology.ImportRules;
import org.headroom.topology.InputBytes;
import org.headroom.topology.NetworkSource;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's network comes from: a file with the rules to read it by, or a generator.
 *
 * @param flows how many to generate; for a file, 0 keeps its own
 * @param shape of the network that conditions bring; null for the paper's
 * @param conditionSpread the prior's error in that network
 */
record NetworkOrigin(
    @Nullable InputFile network,
    @Nullable InputFile flowsFile,
    int links,
    int flows,
    double hops,
    boolean keepParallel,
    boolean duplex,
    boolean byHops,
    ReadingOptions reading,
    ConditionNetworks.@Nullable Shape shape,
    double conditionSpread) {
  NetworkSource open(Replay replay) {
    if (network == null) {
      return shape != null
          ? new ConditionNetworks(shape, links, flows, hops, conditionSpread)
          : NetworkSource.random(links, flows, hops);
    }
    InputBytes table = flowsFile == null ? null : flowsFile.input();
    return replay.open(
        network.input(), new ImportRules(flows, table, keepParallel, duplex, byHops, reading));
  }
}
