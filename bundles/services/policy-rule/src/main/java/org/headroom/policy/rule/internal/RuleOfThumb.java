package org.headroom.policy.rule.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.Incidence;
import org.headroom.api.Observation;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;

/**
 * What one would write without a model; see docs/learning.md#baselines. It never reads a belief.
 *
 * <pre>
 * most of the link's flows signalled    aim = fill · what got through,  step = the first step
 * else, if the link is in use           aim = aim · (1 + step),         step = step · growth
 * </pre>
 *
 * <p>Flows that leave their grants unused are the controller's business, as under any policy.
 */
final class RuleOfThumb implements Policy {
  /** "RUL" and the format's version. */
  private static final long HEADER = 0x52554c01;

  /** A link is in use when it carried this share of its aim. */
  private static final double IN_USE = 0.9;

  /** An aim doubles in a round at most. */
  private static final double LARGEST_STEP = 1;

  private final double fill;
  private final double firstStep;
  private final double growth;
  private double[] aims = {};
  private double[] steps = {};
  private long round;

  RuleOfThumb(double fill, double firstStep, double growth, byte[] saved) {
    this.fill = fill;
    this.firstStep = firstStep;
    this.growth = growth;
    ByteBuffer in = ByteBuffer.wrap(saved);
    if (saved.length >= 2 * Long.BYTES && in.getLong() == HEADER) {
      round = in.getLong();
      aims = new double[in.remaining() / Double.BYTES / 2];
      steps = new double[aims.length];
      in.asDoubleBuffer().get(aims).get(steps);
    }
  }

  @Override
  public Plan plan(Situation now) {
    List<Observation> recent = now.knowledge().recent();
    if (aims.length != now.network().linkCount()) {
      aims = now.knowledge().priors().stream().mapToDouble(Belief::mean).toArray();
      steps = new double[aims.length];
      Arrays.fill(steps, firstStep);
    } else if (now.round() != round && !recent.isEmpty()) {
      for (int link = 0; link < aims.length; link++) {
        follow(recent.get(recent.size() - 1), link);
      }
    }
    round = now.round();
    return now.aim(link -> aims[link]);
  }

  private void follow(Observation last, int link) {
    Incidence crossings = last.network().crossings();
    int majority = 0;
    for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
      majority +=
          switch (last.signal(crossings.at(entry))) {
            case CONGESTED -> 1;
            case CLEAR -> -1;
            case UNKNOWN -> 0;
          };
    }
    double load = last.loads().get(link);
    if (majority > 0 && load > 0) {
      aims[link] = Math.max(Double.MIN_NORMAL, fill * load);
      steps[link] = firstStep;
    } else if (load >= IN_USE * aims[link]) {
      aims[link] *= 1 + steps[link];
      steps[link] = Math.min(LARGEST_STEP, steps[link] * growth);
    }
  }

  @Override
  public byte[] save() {
    ByteBuffer out = ByteBuffer.allocate(2 * Long.BYTES + 2 * Double.BYTES * aims.length);
    out.putLong(HEADER).putLong(round).asDoubleBuffer().put(aims).put(steps);
    return out.array();
  }
}
