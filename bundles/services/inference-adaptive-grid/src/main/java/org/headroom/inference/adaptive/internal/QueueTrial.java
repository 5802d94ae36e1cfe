package org.headroom.inference.adaptive.internal;

import java.util.List;
import org.headroom.api.Incidence;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.inference.feedback.internal.RoundMessages;
import org.headroom.inference.feedback.internal.StateInput;
import org.headroom.inference.feedback.internal.StateOutput;

/**
 * Ends the first guess that links are plain queues and flows report throughput, if it is wrong.
 *
 * <p>Under that guess loads rise until a shortfall shows. Flows that report what they sent never
 * show one, and in a small network they would be discounted one by one while the loads rose without
 * end. But an overloaded link never falls silent, whereas a radio link's false signals come and go.
 * So the guess fails on a run of rounds in which flows that got their grants signal from one link.
 */
final class QueueTrial {
  private static final int ROUNDS = 4;

  /** One flow among silent ones may always signal, so it gets the time to find any capacity. */
  private static final int ROUNDS_OF_ONE_FLOW = 16;

  /** In place of a flow's hash code: the run is not the work of one flow among others. */
  private static final double SEVERAL = 0.5;

  /** For each link, the length of its run, and who signalled in it. */
  private final double[] lengths;

  private final double[] signallers;
  private boolean over;

  QueueTrial(int links, boolean over) {
    lengths = new double[links];
    signallers = new double[links];
    this.over = over;
  }

  /** Whether this round refutes the guess. A shortfall confirms it, and either ends the trial. */
  boolean refutedBy(RoundMessages round, List<CapacityFilter> links) {
    if (over) {
      return false;
    }
    double[] verdicts = new double[2];
    for (int link = 0; link < lengths.length; link++) {
      if (links.get(link).newest().showsShortfall() && round.evidence(link) > 0.5) {
        verdicts[0] = 1;
      }
      if (lengths[link] >= (signallers[link] == SEVERAL ? ROUNDS : ROUNDS_OF_ONE_FLOW)) {
        verdicts[1] = 1;
      }
    }
    round.observation().network().peers().max(verdicts);
    over = verdicts[0] + verdicts[1] > 0;
    return over && verdicts[0] == 0;
  }

  void end() {
    over = true;
  }

  void write(StateOutput out) {
    out.whole(over ? 1 : 0);
    out.doubles(lengths);
    out.doubles(signallers);
  }

  void read(StateInput in) {
    over = in.whole() == 1;
    in.doubles(lengths);
    in.doubles(signallers);
  }

  /**
   * Takes a link's signals of a new round, and says whether one came from a flow that got at least
   * this share of its grant. A flow that got less may have trouble of its own.
   */
  boolean follow(Observation round, int link, double wholeGrant) {
    Incidence crossings = round.network().crossings();
    int signals = 0;
    boolean silence = false;
    for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
      int flow = crossings.at(entry);
      silence |= round.signal(flow) == Signal.CLEAR;
      if (round.signal(flow) == Signal.CONGESTED
          && round.rates().get(flow) > wholeGrant * round.granted().get(flow)) {
        if (over) {
          return true;
        }
        int id = round.network().flowIds().get(flow).hashCode();
        signallers[link] = lengths[link] + signals++ == 0 || signallers[link] == id ? id : SEVERAL;
      }
    }
    signallers[link] = silence ? signallers[link] : SEVERAL;
    lengths[link] = signals > 0 ? lengths[link] + 1 : 0;
    return signals > 0;
  }
}
