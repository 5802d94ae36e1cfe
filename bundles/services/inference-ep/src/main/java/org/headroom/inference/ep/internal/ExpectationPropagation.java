package org.headroom.inference.ep.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.Observation;
import org.headroom.api.Peers;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;

/**
 * Keeps a window of rounds, and sweeps over it; see {@link EpSweep} and docs/method.md#inference.
 * The settings {@code window}, {@code sweeps} and {@code damping} are the paper's S_D, I_MAX and
 * ε_EP.
 *
 * <p>A belief is held as the product of its prior and all its sites. A round that leaves the window
 * is therefore folded into the prior just by forgetting it.
 */
final class ExpectationPropagation implements Inference {
  /** Converged: no update would move a belief by more than this share of its width. */
  private static final double TOLERANCE = 1e-5;

  private final EpFactory.Config config;
  private final Context context;
  private final List<Marginal> marginals;
  private final List<RoundFactors> window = new ArrayList<>();
  private final EpSweep epSweep;
  private boolean windowsAligned;

  ExpectationPropagation(EpFactory.Config config, Context context, Knowledge start) {
    this.config = config;
    this.context = context;
    EpState state =
        context
            .saved()
            .flatMap(bytes -> EpState.read(bytes, start))
            .orElseGet(() -> EpState.of(start));
    marginals = state.marginals();
    window.addAll(state.window());
    epSweep = new EpSweep(start.curve(), marginals, config.damping());
  }

  @Override
  public List<Belief> learn(List<Observation> fresh) {
    if (!fresh.isEmpty()) {
      admit(fresh);
      for (int sweep = 0; sweep < config.sweeps(); sweep++) {
        // The first sweep takes every integral afresh, so none of them has to be saved.
        epSweep.sweep(window, sweep == 0 ? 0 : config.slack());
      }
    }
    return finish();
  }

  @Override
  public List<Belief> converge(List<Observation> log) {
    if (!log.isEmpty()) {
      admit(log);
      Peers peers = log.get(log.size() - 1).network().peers();
      double[] change = {Double.POSITIVE_INFINITY};
      for (int sweep = 0; sweep < config.patience() && change[0] > TOLERANCE; sweep++) {
        change[0] = epSweep.sweep(window, 0);
        peers.max(change);
      }
      // The counts of all parts are added up, so only the first part counts this.
      if (change[0] > TOLERANCE && !marginals.isEmpty() && peers.position(0) == 0) {
        context.count("ep.unconverged", 1);
      }
    }
    return finish();
  }

  @Override
  public byte[] save() {
    return new EpState(marginals, window).write();
  }

  /** Adds rounds to the window. All of them are swept, even if they are more than it holds. */
  private void admit(List<Observation> fresh) {
    if (!windowsAligned) {
      // One part may have lost its saved window, and all must sweep over the same rounds.
      double[] shortest = {-window.size()};
      fresh.get(0).network().peers().max(shortest);
      keep((int) -shortest[0]);
      windowsAligned = true;
    }
    keep(Math.max(0, config.window() - fresh.size()));
    fresh.forEach(seen -> window.add(new RoundFactors(seen)));
  }

  private List<Belief> finish() {
    keep(config.window());
    epSweep.report(context);
    return marginals.stream().map(Marginal::belief).toList();
  }

  private void keep(int rounds) {
    window.subList(0, Math.max(0, window.size() - rounds)).clear();
  }
}
