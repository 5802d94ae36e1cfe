package org.headroom.consensus.internal;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.Peers;

/**
 * Average consensus, as in the paper: in each step, every link process talks to all its neighbours.
 * {@code estimate ← mixed + momentum · (mixed − before)}, where {@code mixed = Σ weight ·
 * estimate}.
 */
final class GossipAggregation extends Aggregation {

  private final int processes;
  private final int reach;
  private final double momentum;
  private final int mixingSteps;

  /** Where each process's inbox starts. It holds the process's own value, then its neighbours'. */
  private final int[] starts;

  private final int[] senders;
  private final double[] weights;
  private final double[] inbox;

  GossipAggregation(OverlayGraph overlay, Peers peers, int links) {
    super(peers, links);
    // A part without links still has to know when to stop, so it shadows the first link's process.
    processes = Math.max(1, links);
    starts = new int[processes + 1];
    for (int process = 0; process < processes; process++) {
      starts[process + 1] = starts[process] + 1 + overlay.degree(node(process));
    }
    senders = new int[starts[processes]];
    weights = new double[senders.length];
    inbox = new double[senders.length];
    for (int process = 0; process < processes; process++) {
      int node = node(process);
      int own = starts[process];
      senders[own] = node;
      weights[own] = 1;
      for (int i = 0; i < overlay.degree(node); i++) {
        senders[own + 1 + i] = overlay.neighbour(node, i);
        weights[own + 1 + i] = overlay.weight(node, overlay.neighbour(node, i));
        weights[own] -= weights[own + 1 + i];
      }
    }
    reach = overlay.reach();
    // Second-order mixing, which shrinks a disagreement by √momentum in each step.
    double secondEigenvalue = Math.min(overlay.secondEigenvalue(), 0.999);
    momentum = 2 / (1 + Math.sqrt(1 - secondEigenvalue * secondEigenvalue)) - 1;
    mixingSteps = 1 + (int) (2 * Math.log(4.0 * overlay.nodes()) / -Math.log(momentum));
  }

  /** By flooding. */
  @Override
  double max(IntToDoubleFunction valueOfLink) {
    double[] values = tabulate(valueOfLink);
    for (int step = 0; step < reach; step++) {
      exchange(values, senders, inbox);
      for (int process = 0, entry = 0; process < processes; process++) {
        double most = Double.NEGATIVE_INFINITY;
        for (int end = starts[process + 1]; entry < end; entry++) {
          most = inbox[entry] > most ? inbox[entry] : most;
        }
        values[process] = most;
      }
    }
    return values[0];
  }

  /**
   * By average consensus (the paper's r̂, times M). Mixing keeps the total, so once all estimates
   * round to one whole number, that number is the count.
   */
  @Override
  int count(IntPredicate says) {
    int total = peers.totalLinks();
    double[] estimates = tabulate(link -> says.test(link) ? total : 0);
    double[] before = new double[processes];
    double push = 0;
    do {
      for (int step = 0; step < mixingSteps; step++) {
        exchange(estimates, senders, inbox);
        for (int process = 0; process < processes; process++) {
          double mixed = mix(process);
          estimates[process] = mixed + push * (mixed - before[process]);
          before[process] = inbox[starts[process]];
        }
        push = momentum;
      }
    } while (anyDisagreement(estimates));
    return (int) Math.rint(estimates[0]);
  }

  private double mix(int process) {
    double sum = 0;
    for (int entry = starts[process], end = starts[process + 1]; entry < end; entry++) {
      sum += weights[entry] * inbox[entry];
    }
    return sum;
  }

  private boolean anyDisagreement(double[] estimates) {
    exchange(estimates, senders, inbox);
    return max(this::disagreement) > 0;
  }

  private double disagreement(int process) {
    double own = Math.rint(inbox[starts[process]]);
    for (int entry = starts[process] + 1; entry < starts[process + 1]; entry++) {
      if (Math.rint(inbox[entry]) != own) {
        return 1;
      }
    }
    return 0;
  }

  private int node(int process) {
    return links == 0 ? 0 : peers.position(process);
  }
}
