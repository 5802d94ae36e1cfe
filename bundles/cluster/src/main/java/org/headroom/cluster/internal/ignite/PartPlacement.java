package org.headroom.cluster.internal.ignite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.ignite.cache.affinity.Affinity;
import org.apache.ignite.cluster.ClusterNode;

/**
 * Gives each part one of Ignite's partitions. The part runs where Ignite puts that partition, so
 * after a death it runs beside its backup. It changes partition only to even out the members.
 */
final class PartPlacement {
  private final int[] partitions;

  /** Networks start at different offsets, so that those of one part do not share a member. */
  PartPlacement(int parts, int offset) {
    partitions = IntStream.range(offset, offset + parts).toArray();
  }

  int partition(int part) {
    return partitions[part];
  }

  /** Returns each part's member. */
  List<ClusterNode> settle(Affinity<Object> affinity, List<ClusterNode> members) {
    Arrays.setAll(partitions, part -> Math.floorMod(partitions[part], affinity.partitions()));
    List<ClusterNode> hosts =
        new ArrayList<>(Arrays.stream(partitions).mapToObj(affinity::mapPartitionToNode).toList());
    Comparator<ClusterNode> byLoad =
        Comparator.comparingInt(member -> Collections.frequency(hosts, member));
    while (true) {
      ClusterNode busiest = Collections.max(hosts, byLoad);
      ClusterNode idlest =
          members.stream()
              .filter(member -> affinity.primaryPartitions(member).length > 0)
              .min(byLoad)
              .orElse(busiest);
      int[] theirs = affinity.primaryPartitions(idlest);
      if (theirs.length == 0
          || Collections.frequency(hosts, busiest) < Collections.frequency(hosts, idlest) + 2) {
        return hosts;
      }
      int part = hosts.lastIndexOf(busiest);
      partitions[part] = theirs[0];
      hosts.set(part, idlest);
    }
  }
}
