package org.headroom.cluster.internal.links;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.headroom.api.Incidence;
import org.headroom.api.Network;

/**
 * Splits links into parts of about equal work, so that few flows cross from one into another. Each
 * part grows along its flows; then single links move while that shortens the border.
 */
final class LinkPartitioner {
  private static final int FREE = -1;
  private static final int PASSES = 8;

  /** How much more or less than an equal share of the work a part may get. */
  private static final double SLACK = 0.1;

  private static final Comparator<Candidate> CLOSEST_FIRST =
      Comparator.comparingDouble(Candidate::affinity).reversed().thenComparingInt(Candidate::link);

  private record Candidate(double affinity, int link) {}

  private final Incidence routes;
  private final Incidence crossings;
  private final int parts;
  private final int[] owners;
  private final long[] work;
  private final double share;
  private int free;

  private LinkPartitioner(Network network, int parts) {
    this.parts = parts;
    routes = network.routes();
    crossings = network.crossings();
    free = network.linkCount();
    owners = new int[free];
    Arrays.fill(owners, FREE);
    work = new long[parts];
    share = (double) (routes.entries() + free) / parts;
  }

  /** Each part gets a link, so there must not be more parts than links. */
  static LinkAssignment split(Network network, int parts) {
    if (parts == 1) {
      return new LinkAssignment(1, new int[network.linkCount()]);
    }
    LinkPartitioner partitioner = new LinkPartitioner(network, parts);
    for (int part = 0; part < parts; part++) {
      partitioner.grow(part);
    }
    int pass = 0;
    while (pass < PASSES && partitioner.refine()) {
      pass++;
    }
    return new LinkAssignment(parts, partitioner.owners);
  }

  /** Takes, again and again, the free link with the largest share of its flows in this part. */
  private void grow(int part) {
    Queue<Candidate> frontier = new PriorityQueue<>(CLOSEST_FIRST);
    BitSet inside = new BitSet(routes.rows());
    int[] reached = new int[owners.length];
    int later = parts - 1 - part;
    double target = (share * parts - Arrays.stream(work).sum()) / (later + 1);
    int seed = 0;
    while (free > later && (later == 0 || work[part] < target)) {
      while (owners[seed] != FREE) {
        seed++;
      }
      int link = frontier.isEmpty() ? seed : frontier.remove().link();
      if (owners[link] == FREE) {
        owners[link] = part;
        work[part] += weight(link);
        free--;
        for (int next : reach(link, inside, reached).stream().toArray()) {
          frontier.add(new Candidate((double) reached[next] / crossings.size(next), next));
        }
      }
    }
  }

  /** Brings a link's flows inside, and returns the free links that they lead to. */
  private BitSet reach(int link, BitSet inside, int[] reached) {
    BitSet touched = new BitSet();
    for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
      int flow = crossings.at(entry);
      if (!inside.get(flow)) {
        inside.set(flow);
        for (int hop = routes.start(flow); hop < routes.end(flow); hop++) {
          if (owners[routes.at(hop)] == FREE) {
            reached[routes.at(hop)]++;
            touched.set(routes.at(hop));
          }
        }
      }
    }
    return touched;
  }

  /** Moves each link to the part that most of its flows cross anyway; true if any moved. */
  private boolean refine() {
    boolean moved = false;
    for (int link = 0; link < owners.length; link++) {
      int[] neighbours = neighbours(link);
      int from = owners[link];
      int best = from;
      for (int part = 0; part < parts; part++) {
        if (neighbours[part] > neighbours[best]
            && work[part] + weight(link) <= share * (1 + SLACK)) {
          best = part;
        }
      }
      if (best != from && work[from] - weight(link) >= share * (1 - SLACK)) {
        work[from] -= weight(link);
        work[best] += weight(link);
        owners[link] = best;
        moved = true;
      }
    }
    return moved;
  }

  /** For each part, how many of a link's flows have another link there. */
  private int[] neighbours(int link) {
    int[] neighbours = new int[parts];
    int[] lastFlow = new int[parts];
    Arrays.fill(lastFlow, FREE);
    for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
      int flow = crossings.at(entry);
      for (int hop = routes.start(flow); hop < routes.end(flow); hop++) {
        int part = owners[routes.at(hop)];
        if (routes.at(hop) != link && lastFlow[part] != flow) {
          lastFlow[part] = flow;
          neighbours[part]++;
        }
      }
    }
    return neighbours;
  }

  private int weight(int link) {
    return 1 + crossings.size(link);
  }
}
