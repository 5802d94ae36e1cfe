package org.headroom.inference.adaptive.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.CongestionCurve;
import org.headroom.inference.feedback.internal.ParallelLoop;
import org.headroom.inference.feedback.internal.RoundMessages;
import org.headroom.inference.feedback.internal.StateInput;
import org.headroom.inference.feedback.internal.StateOutput;

/**
 * Chooses one {@link LinkModel} for the whole network, by a CUSUM test among those that fit the
 * kind of reports. Each rival adds up the log of how much better it predicted each round than the
 * model in use, and takes over when that sum passes a threshold.
 */
final class CurveSelection {
  /** One link in one round can favour a model by a factor of 100 at most. */
  private static final double MOST_GAIN = Math.log(100);

  /**
   * A wider curve leaves capacity unused and is then seldom tested, so it takes three such rounds.
   * One is enough to go back.
   */
  private static final double TO_WIDER = 2.5 * MOST_GAIN;

  private static final double TO_NARROWER = 0.5 * MOST_GAIN;

  private final List<LinkModel> ifSent;
  private final Consumer<String> events;
  private List<LinkModel> candidates;
  private double[] scores;
  private int chosen;

  CurveSelection(CongestionCurve configured, boolean throughput, Consumer<String> events) {
    this.events = events;
    ifSent = LinkModel.ifSent(configured);
    candidates = throughput ? LinkModel.QUEUES : ifSent;
    scores = new double[candidates.size()];
  }

  LinkModel model() {
    return candidates.get(chosen);
  }

  /** Moves to the narrowest curve for this kind of reports, and says whether that is a change. */
  boolean follow(boolean throughput) {
    if (throughput == model().throughput()) {
      return false;
    }
    candidates = throughput ? LinkModel.QUEUES : ifSent;
    scores = new double[candidates.size()];
    chosen = 0;
    return true;
  }

  /** Scores the rivals on a round that the links have not absorbed yet; true if one takes over. */
  boolean learn(RoundMessages round, List<CapacityFilter> links) {
    double[][] byLink = new double[links.size()][scores.length];
    ParallelLoop.overLinks(
        links.size(),
        link -> {
          if (round.isObserved(link)) {
            ToDoubleFunction<LinkModel> fit = links.get(link).fitOfNewest(round);
            double own = fit.applyAsDouble(model());
            Arrays.setAll(
                byLink[link],
                rival ->
                    rival == chosen
                        ? 0
                        : Math.max(
                            -MOST_GAIN,
                            Math.min(
                                MOST_GAIN,
                                Math.log(fit.applyAsDouble(candidates.get(rival)) / own))));
          }
        });
    double[] gains = new double[scores.length];
    for (double[] own : byLink) {
      Arrays.setAll(gains, rival -> gains[rival] + own[rival]);
    }
    round.observation().network().peers().sum(gains);
    Arrays.setAll(scores, rival -> Math.max(0, scores[rival] + gains[rival]));
    int leader =
        IntStream.range(0, scores.length).reduce((a, b) -> lead(b) > lead(a) ? b : a).orElseThrow();
    if (lead(leader) <= 0) {
      return false;
    }
    // Signals alone cannot tell a wider curve from a lower capacity, so it widens by steps.
    chosen = Math.min(leader, chosen + 1);
    Arrays.fill(scores, 0);
    events.accept(
        "links congest from about %d%% of their capacity"
            .formatted(Math.round(100 * model().curve().utilisationAt(0.1))));
    return true;
  }

  void write(StateOutput out) {
    out.whole(model().throughput() ? 1 : 0);
    out.whole(chosen);
    out.doubles(scores);
  }

  void read(StateInput in) {
    follow(in.whole() == 1);
    chosen = (int) in.whole();
    in.doubles(scores);
  }

  private double lead(int rival) {
    return scores[rival] - (rival < chosen ? TO_NARROWER : TO_WIDER);
  }
}
