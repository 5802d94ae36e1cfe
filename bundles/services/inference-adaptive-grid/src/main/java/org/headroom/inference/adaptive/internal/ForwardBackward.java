package org.headroom.inference.adaptive.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.headroom.inference.feedback.internal.RoundMessages;

/**
 * The forward-backward algorithm over one link's open rounds. Only the link's likeliest steadiness
 * takes part, which costs an eighth of all of them; the risks only steer belief propagation.
 */
final class ForwardBackward {
  @SuppressWarnings("ArrayRecordComponent") // Working space that is never compared.
  private record Past(
      RoundMessages round,
      RoundLikelihood both,
      double[] before,
      double[] likelihood,
      double[] target) {}

  private final int link;
  private final int kind;
  private final JumpTargets jumps;
  private final double astray;
  private final double[] mass;
  private final Deque<Past> newestFirst = new ArrayDeque<>();

  /** Starts from the masses before the oldest open round, and works in that array. */
  ForwardBackward(int link, int kind, JumpTargets jumps, double astray, double[] mass) {
    this.astray = astray;
    this.link = link;
    this.kind = kind;
    this.jumps = jumps;
    this.mass = mass;
  }

  void forward(RoundMessages round, RoundLikelihood both) {
    double[] before = mass.clone();
    double[] likelihood = both.given(round.evidence(link));
    Mesh.weigh(mass, likelihood);
    double[] target = jumps.from(Mesh.quantile(mass, 0.5));
    MeshTransition.forward(kind, mass, target, astray);
    newestFirst.push(new Past(round, both, before, likelihood, target));
  }

  /** Gives each round the risk that the earlier and the later ones imply. */
  void backward() {
    double[] later = Mesh.ones();
    for (Past past : newestFirst) {
      MeshTransition.backward(kind, later, past.target, astray);
      for (int i = 0; i < later.length; i++) {
        past.before[i] *= later[i];
        later[i] *= past.likelihood[i];
      }
      past.round.setRisk(link, past.both.risk(past.before));
    }
  }
}
