package org.headroom.inference.grid.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.headroom.api.Belief;
import org.headroom.inference.feedback.internal.RoundMessages;

/**
 * One link's capacity b through time, as a hidden Markov model on a grid. With a round's load y:
 *
 * <pre>
 * predict  mass ← transition.forward(mass)
 * risk     = Σ_b mass(b) · later(b) · curve(y/b) / Σ_b mass(b) · later(b)
 * absorb   mass(b) ∝ mass(b) · (evidence · curve(y/b) + (1 − evidence) · (1 − curve(y/b)))
 * </pre>
 *
 * {@code later} is the likelihood of the rounds after that one, and 1 for the newest.
 */
final class CapacityHmm {
  private static final double[] NOTHING_LATER =
      DoubleStream.generate(() -> 1).limit(LogCapacityGrid.CELLS).toArray();

  private final int link;
  private final Belief start;
  private final CapacityAxis axis;
  private final CurveTable curve;
  private final CapacityTransition transition;

  /** The belief before the oldest open round. */
  private final LogCapacityGrid closed;

  private LogCapacityGrid current;
  private boolean informed;
  private final Map<RoundMessages, LinkPrediction> predictions = new HashMap<>();

  CapacityHmm(
      int link, Belief start, double doubt, CurveTable curve, CapacityTransition transition) {
    this.link = link;
    this.start = start;
    this.curve = curve;
    this.transition = transition;
    axis = new CapacityAxis(start.quantile(0.5));
    closed = axis.toGrid(start, doubt);
    current = closed.copy();
  }

  Belief belief() {
    return informed ? axis.toBelief(current) : start;
  }

  /** Moves on to a new round, and gives it this link's risk. {@link #absorb} completes the step. */
  void predict(RoundMessages round, double detection) {
    if (round.isObserved(link)) {
      informed = true;
      int load = (int) Math.round(axis.position(round.load(link)) * CurveTable.TICKS);
      int median = current.median();
      for (LogCapacityGrid grid : List.of(closed, current)) {
        grid.cover(median, transition.reach());
        grid.cover(load / CurveTable.TICKS, transition.reach() / 2);
      }
      int flows = round.observation().network().crossings().size(link);
      predictions.put(round, new LinkPrediction(median, load, 1 - Math.pow(1 - detection, flows)));
      transit(current, round);
      round.setRisk(link, curve.risk(current, NOTHING_LATER, load));
    }
  }

  void absorb(RoundMessages round) {
    weigh(current, round);
  }

  /** Takes the oldest open round's evidence as final. */
  void close(RoundMessages oldest) {
    transit(closed, oldest);
    weigh(closed, oldest);
    predictions.remove(oldest);
  }

  /** Gives each open round the risk that all the others imply: the forward-backward algorithm. */
  void smooth(List<RoundMessages> open) {
    LogCapacityGrid[] before = new LogCapacityGrid[open.size()];
    LogCapacityGrid belief = closed.copy();
    for (int i = 0; i < before.length; i++) {
      transit(belief, open.get(i));
      before[i] = belief.copy();
      weigh(belief, open.get(i));
    }
    LogCapacityGrid later =
        new LogCapacityGrid(closed.first(), Arrays.copyOf(NOTHING_LATER, closed.mass().length));
    for (int i = before.length - 1; i >= 0; i--) {
      RoundMessages round = open.get(i);
      if (round.isObserved(link)) {
        LinkPrediction prediction = prediction(round);
        round.setRisk(link, curve.risk(before[i], later.mass(), prediction.loadTick()));
        weigh(later, round);
        transition.backward(later, prediction);
      }
    }
  }

  /** Works out the belief again, after the open rounds' evidence was revised. */
  void replay(List<RoundMessages> open) {
    current = closed.copy();
    for (RoundMessages round : open) {
      transit(current, round);
      weigh(current, round);
    }
  }

  private void transit(LogCapacityGrid grid, RoundMessages round) {
    if (round.isObserved(link)) {
      transition.forward(grid, prediction(round));
    }
  }

  private void weigh(LogCapacityGrid grid, RoundMessages round) {
    if (round.isObserved(link)) {
      curve.weigh(grid, prediction(round).loadTick(), round.evidence(link));
    }
  }

  private LinkPrediction prediction(RoundMessages round) {
    return Objects.requireNonNull(predictions.get(round));
  }
}
