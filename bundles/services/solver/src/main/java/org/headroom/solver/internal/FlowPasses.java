package org.headroom.solver.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.function.Function;
import org.headroom.api.Network;
import org.headroom.api.Peers;
import org.headroom.api.service.Interruption;

/**
 * Passes over all flows: from the links along each route, and back to the links. The split into
 * workspaces depends on the network alone, and they are added up in order, so the bits do not
 * depend on the threads.
 */
final class FlowPasses {
  /** With fewer route entries than this, a workspace is not worth waking a thread for. */
  private static final int ENTRIES_PER_THREAD = 150_000;

  private static final int MOST_THREADS = 8;

  /** What a pass does with a block, once {@link ThreadWorkspace#along} is filled. */
  interface Visitor {
    void visit(FlowBlock block, ThreadWorkspace workspace);
  }

  private final Peers peers;
  private final ThreadWorkspace[] workspaces;

  /** In a part of a network, the values that are completed by the other parts. */
  private final double[] shared;

  FlowPasses(Network network, RouteLayout layout) {
    peers = network.peers();
    shared = new double[peers.alone() ? 0 : network.flowCount()];
    long worthwhile = network.routes().entries() / (ENTRIES_PER_THREAD + 16L * network.linkCount());
    workspaces =
        new ThreadWorkspace
            [Integer.highestOneBit((int) Math.max(1, Math.min(MOST_THREADS, worthwhile)))];
    List<FlowBlock> blocks = layout.blocks;
    long entries = 0;
    for (int i = 0, to = 0; i < workspaces.length; i++) {
      int from = to;
      for (; entries * workspaces.length < (i + 1L) * network.routes().entries(); to++) {
        entries += (long) blocks.get(to).size() * blocks.get(to).hops.length;
      }
      workspaces[i] = new ThreadWorkspace(blocks.subList(from, to), network);
    }
  }

  /** Visits each block. */
  void blocks(Visitor visitor) {
    visit((block, workspace) -> {}, visitor);
  }

  /** Visits each block with the sums of {@code byLink} along its routes. */
  void sums(double[] byLink, Visitor visitor) {
    sweep((block, workspace) -> block.sum(byLink, workspace.along), peers::sumAlongRoutes, visitor);
  }

  /** Visits each block with the minima of {@code byLink} along its routes. */
  void minima(double[] byLink, Visitor visitor) {
    sweep((block, workspace) -> block.min(byLink, workspace.along), peers::minAlongRoutes, visitor);
  }

  /** Sets {@code result} to A·diag(slopes)·Aᵀ·{@code byLink}, where A is the routing matrix. */
  void product(double[] byLink, BlockDemand[] demands, double[] result) {
    if (peers.alone()) {
      blocks(
          (block, workspace) ->
              block.product(
                  byLink, demands[block.number].slopes, workspace.along, workspace.first));
    } else {
      sums(
          byLink,
          (block, workspace) -> {
            block.multiply(workspace.along, demands[block.number].slopes);
            block.spread(workspace.along, workspace.first);
          });
    }
    takeFirst(result);
  }

  /** Moves the total of {@link ThreadWorkspace#first} out, leaving zeros for the next pass. */
  void takeFirst(double[] byLink) {
    take(workspace -> workspace.first, byLink);
  }

  /** The same for {@link ThreadWorkspace#second}. */
  void takeSecond(double[] byLink) {
    take(workspace -> workspace.second, byLink);
  }

  private void take(Function<ThreadWorkspace, double[]> which, double[] byLink) {
    Arrays.fill(byLink, 0);
    for (ThreadWorkspace workspace : workspaces) {
      double[] own = which.apply(workspace);
      for (int link = 0; link < byLink.length; link++) {
        byLink[link] += own[link];
        own[link] = 0;
      }
    }
  }

  /** Moves the minima of {@link ThreadWorkspace#least} out. */
  void takeLeast(double[] byLink) {
    Arrays.fill(byLink, Double.POSITIVE_INFINITY);
    for (ThreadWorkspace workspace : workspaces) {
      for (int link = 0; link < byLink.length; link++) {
        byLink[link] = Math.min(byLink[link], workspace.least[link]);
      }
      Arrays.fill(workspace.least, Double.POSITIVE_INFINITY);
    }
  }

  /** Visits each block with what {@code gather} makes of its whole routes. */
  private void sweep(Visitor gather, Consumer<double[]> complete, Visitor visitor) {
    if (peers.alone()) {
      visit(gather, visitor);
    } else {
      visit(gather, (block, workspace) -> block.write(workspace.along, shared));
      complete.accept(shared);
      visit((block, workspace) -> block.read(shared, workspace.along), visitor);
    }
  }

  private void visit(Visitor first, Visitor second) {
    Interruption.check();
    List<ForkJoinTask<?>> tasks = new ArrayList<>();
    for (ThreadWorkspace workspace : workspaces) {
      tasks.add(ForkJoinTask.adapt(() -> workspace.visit(first, second)));
    }
    // The first task runs on this thread.
    ForkJoinTask.invokeAll(tasks);
  }
}
