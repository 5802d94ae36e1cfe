package org.headroom.topology;

import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.headroom.api.BadInputException;
import org.headroom.api.NetworkBuilder;
import org.headroom.common.Plurals;
import org.headroom.graph.RandomFlows;

/** A file's links under flows that are drawn anew for each seed. */
record GeneratedFlows(RoutableLinks links, RandomFlows pairs, int flows)
    implements LongFunction<NetworkFile> {
  /** As in the paper's 800 flows on 48 links. */
  private static final double FLOWS_PER_LINK = 800.0 / 48;

  /** Asks for the usual number of flows if {@code wanted} is 0. */
  static GeneratedFlows over(RoutableLinks links, int wanted, Consumer<String> notes) {
    int flows =
        wanted > 0
            ? wanted
            : (int) Math.min(1_000_000, Math.round(FLOWS_PER_LINK * links.file().links().size()));
    for (int hops = 2; hops > 0; hops--) {
      RandomFlows pairs = new RandomFlows(hops, hops, 0);
      if (pairs.generate(links.arcs(), 1, 0, (id, utility, route) -> {})) {
        notes.accept(
            Plurals.count(flows, "flow")
                + " generated between random nodes"
                + (hops == 2 ? " that are not neighbours" : "")
                + ", with weights from 0.5 to 1.5 (--flows sets how many)");
        if (links.arcs().nodes() > RandomFlows.MOST_SOURCES) {
          notes.accept(
              "flows start from a random sample of "
                  + Plurals.count(RandomFlows.MOST_SOURCES, "node"));
        }
        return new GeneratedFlows(links, pairs, flows);
      }
    }
    throw new BadInputException(
        "no link joins two nodes, so flows cannot be generated; give the links 'from' and 'to', or leave out --flows");
  }

  @Override
  public NetworkFile apply(long seed) {
    NetworkBuilder builder = links.builder();
    pairs.generate(links.arcs(), flows, seed, links.into(builder));
    return links.with(builder);
  }
}
