package org.headroom.inference.adaptive.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.headroom.api.CongestionCurve;
import org.headroom.inference.feedback.internal.RoundMessages;
import org.headroom.inference.feedback.internal.StateInput;
import org.headroom.inference.feedback.internal.StateOutput;

/**
 * Chooses one {@link LinkModel} for the whole network, by a CUSUM test. Each rival adds up the log
 * of how much better it predicted each round than the model in use, and takes over when that sum
 * passes its threshold.
 *
 * <p>A rival predicts from today's beliefs, and those can be read in two ways. Where throughput has
 * measured a capacity, it stands as it is. Where only signals have been seen, they fix the load at
 * which the link congests, and the capacity moves with the curve's midpoint. Both readings compete.
 */
final class LinkModelSelection {
  /**
   * A rival is never further behind than this, so that it can catch up when the network changes.
   */
  private static final double LEAST_SCORE = -4;

  /** One link in one round can favour a model by a factor of 100 at most. */
  private static final double MOST_RATIO = 100;

  private final List<LinkModel> candidates;

  /** For each candidate in turn: with the capacities kept, and with the thresholds kept. */
  private final double[] scores;

  private int chosen;

  LinkModelSelection(CongestionCurve configured, boolean throughput) {
    chosen = throughput ? LinkModel.PLAIN_QUEUE : LinkModel.PAPER;
    candidates = LinkModel.candidates(configured);
    scores = new double[2 * candidates.size()];
  }

  LinkModel model() {
    return candidates.get(chosen);
  }

  /**
   * Scores the rivals on the newest round, which the links have not absorbed yet.
   *
   * @return if one takes over, how far that moves each log capacity
   */
  OptionalDouble learn(RoundMessages round, List<CapacityFilter> links) {
    double[] gains = new double[scores.length];
    for (int link = 0; link < links.size(); link++) {
      if (round.isObserved(link)) {
        ToDoubleBiFunction<LinkModel, Double> fit = links.get(link).fitOfNewest(round);
        double own = fit.applyAsDouble(model(), 0.0);
        for (int rival = 0; rival < gains.length; rival++) {
          double ratio = fit.applyAsDouble(candidates.get(rival / 2), shift(rival)) / own;
          // Only a shortfall shows that flows report throughput; a curve that fits better does not.
          boolean unfounded =
              candidates.get(rival / 2).throughput()
                  && !model().throughput()
                  && !links.get(link).newest().showsShortfall();
          gains[rival] +=
              Math.log(Math.max(1 / MOST_RATIO, Math.min(unfounded ? 1 : MOST_RATIO, ratio)));
        }
      }
    }
    round.observation().network().peers().sum(gains);
    Arrays.setAll(scores, rival -> Math.max(LEAST_SCORE, scores[rival] + gains[rival]));
    int best =
        IntStream.range(0, scores.length).reduce((a, b) -> lead(b) > lead(a) ? b : a).orElseThrow();
    if (lead(best) <= 0) {
      return OptionalDouble.empty();
    }
    double shift = shift(best);
    chosen = best / 2;
    Arrays.fill(scores, 0);
    return OptionalDouble.of(shift);
  }

  void choosePaperModel() {
    chosen = LinkModel.PAPER;
  }

  void write(StateOutput out) {
    out.whole(chosen);
    out.doubles(scores);
  }

  void read(StateInput in) {
    chosen = (int) in.whole();
    in.doubles(scores);
  }

  private double shift(int rival) {
    return rival % 2 == 0 ? 0 : model().midpoint() - candidates.get(rival / 2).midpoint();
  }

  private double lead(int rival) {
    return scores[rival] - candidates.get(rival / 2).threshold();
  }
}
