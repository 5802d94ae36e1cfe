package org.headroom.inference.adaptive.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.headroom.api.Observation;
import org.headroom.api.service.Knowledge;
import org.headroom.inference.feedback.internal.ParallelLoop;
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
 *
 * <p>A new network is taken for plain queues, subject to a {@link QueueTrial}. The threshold of the
 * paper's model is more than one flow's false signals can reach.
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

  /** The links on which, in the newest round, a flow signalled although it got its grant. */
  private final boolean[] servedSignals;

  private final QueueTrial trial;

  LinkModelSelection(Knowledge start) {
    // Beliefs that were learnt already hold only under the model that they were learnt with.
    boolean untried = start.beliefs().equals(start.priors());
    trial = new QueueTrial(start.beliefs().size(), !untried);
    chosen =
        untried || start.diagnosis().reportsThroughput() ? LinkModel.PLAIN_QUEUE : LinkModel.PAPER;
    candidates = LinkModel.candidates(start.curve());
    servedSignals = new boolean[start.beliefs().size()];
    scores = new double[2 * candidates.size()];
  }

  LinkModel model() {
    return candidates.get(chosen);
  }

  /** Takes the reports of a new round, whose rates have this noise. */
  void note(Observation round, double noise) {
    ParallelLoop.overLinks(
        servedSignals.length,
        link -> servedSignals[link] = trial.follow(round, link, 0.999 - 3 * noise));
  }

  /**
   * Scores the rivals on the newest round, which the links have not absorbed yet.
   *
   * @return if one takes over, how far that moves each log capacity
   */
  OptionalDouble learn(RoundMessages round, List<CapacityFilter> links) {
    double[][] byLink = new double[links.size()][scores.length];
    ParallelLoop.overLinks(
        links.size(),
        link -> {
          if (round.isObserved(link)) {
            score(round, link, links.get(link), byLink[link]);
          }
        });
    double[] gains = new double[scores.length];
    for (double[] own : byLink) {
      Arrays.setAll(gains, rival -> gains[rival] + own[rival]);
    }
    round.observation().network().peers().sum(gains);
    Arrays.setAll(scores, rival -> Math.max(LEAST_SCORE, scores[rival] + gains[rival]));
    int leader =
        IntStream.range(0, scores.length).reduce((a, b) -> lead(b) > lead(a) ? b : a).orElseThrow();
    boolean refuted = trial.refutedBy(round, links);
    if (lead(leader) <= 0 && !refuted) {
      return OptionalDouble.empty();
    }
    int best = refuted ? 2 * LinkModel.PAPER : leader;
    double shift = shift(best);
    chosen = best / 2;
    if (!model().throughput()) {
      trial.end();
    }
    Arrays.fill(scores, 0);
    return OptionalDouble.of(shift);
  }

  /** Sets the log of how much better each rival predicts one link's round. */
  private void score(RoundMessages round, int link, CapacityFilter filter, double[] gains) {
    ToDoubleBiFunction<LinkModel, Double> fit = filter.fitOfNewest(round);
    // Only a shortfall shows that flows report throughput, and only a signal from a flow without
    // one that they do not. A curve that fits better shows neither.
    boolean otherReports =
        model().throughput() ? servedSignals[link] : filter.newest().showsShortfall();
    double own = fit.applyAsDouble(model(), 0.0);
    for (int rival = 0; rival < gains.length; rival++) {
      LinkModel candidate = candidates.get(rival / 2);
      if (rival % 2 == 1 && shift(rival) == 0) {
        gains[rival] = gains[rival - 1];
      } else if (rival / 2 != chosen) {
        double ratio = fit.applyAsDouble(candidate, shift(rival)) / own;
        boolean unfounded = candidate.throughput() != model().throughput() && !otherReports;
        gains[rival] =
            Math.log(Math.max(1 / MOST_RATIO, Math.min(unfounded ? 1 : MOST_RATIO, ratio)));
      }
    }
  }

  void choosePaperModel() {
    chosen = LinkModel.PAPER;
    trial.end();
  }

  void write(StateOutput out) {
    out.whole(chosen);
    trial.write(out);
    out.doubles(scores);
  }

  void read(StateInput in) {
    chosen = (int) in.whole();
    trial.read(in);
    in.doubles(scores);
  }

  private double shift(int rival) {
    return rival % 2 == 0 ? 0 : model().midpoint() - candidates.get(rival / 2).midpoint();
  }

  private double lead(int rival) {
    return scores[rival] - candidates.get(rival / 2).threshold();
  }
}
