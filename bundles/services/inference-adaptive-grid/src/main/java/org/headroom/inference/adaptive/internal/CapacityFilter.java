package org.headroom.inference.adaptive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.LinkReading;
import org.headroom.api.Values;
import org.headroom.inference.feedback.internal.RoundMessages;
import org.headroom.inference.feedback.internal.StateInput;
import org.headroom.inference.feedback.internal.StateOutput;

/**
 * One link's capacity and {@link Steadiness} through time: a hidden Markov chain on a {@link Mesh}.
 *
 * <p>It holds the distribution before the oldest open round, and the open rounds' readings. The
 * belief of today always follows from those alone, which is why a restart continues exactly.
 */
final class CapacityFilter {
  /** The share of a lower bound's belief that lies above it, which takes in a 95% interval. */
  private static final double ABOVE_BOUND = 0.05;

  /** Keeps the edges of the mesh within the range of a double. */
  private static final double MOST_CENTRE = 600;

  /**
   * How far the mesh may move above the prior, in logarithms. Flows that report their grants and
   * never signal would otherwise raise a capacity without end.
   */
  private static final double MOST_RISE = Math.log(1e9);

  /** The quantile one standard deviation above the median of a normal distribution. */
  private static final double ONE_SD = 0.84;

  /** The scale of the error of a prior that is far off, in logarithms. */
  private static final double DOUBT_SCALE = 0.8;

  private static final int MOST_MOVES = 3;
  private static final int KINDS = Steadiness.COUNT;

  /** A joint distribution for the next round, and the masses that the last round left. */
  @SuppressWarnings("ArrayRecordComponent") // It is never changed or compared.
  private record Step(float[] joint, double[] posterior) {
    static Step before(float[] joint) {
      return new Step(joint, MeshTransition.marginal(joint));
    }
  }

  private int link;
  private final List<LinkReading> readings = new ArrayList<>();
  private final double highestCentre;
  private double centre;
  private double[] kindPrior;
  private double[] levels = {};
  private float[] closed;
  private boolean informed;
  private boolean ambiguous;
  private JumpTargets jumps;
  private Step current;

  /** The start, which is a prior or the work of another inference, is far off with this doubt. */
  CapacityFilter(int link, Belief prior, Belief start, double doubt, Values kinds) {
    kindPrior = kinds.toArray();
    this.link = link;
    highestCentre = Math.min(MOST_CENTRE, Math.log(prior.quantile(0.5)) + MOST_RISE);
    centre = allowedCentre(Math.log(start.quantile(0.5)));
    double[] mass = Mesh.of(start, centre);
    Arrays.setAll(mass, i -> (1 - doubt) * mass[i]);
    Mesh.addLaplace(mass, doubt, 0, DOUBT_SCALE);
    closed = new float[MeshTransition.SIZE];
    for (int j = 0; j < closed.length; j++) {
      closed[j] = (float) (mass[j / KINDS] * kindPrior[j % KINDS]);
    }
    jumps = new JumpTargets(levels, centre);
    current = Step.before(closed);
  }

  CapacityFilter numbered(int number) {
    link = number;
    return this;
  }

  /** The capacity in the next round, once any round has told of this link. */
  Optional<Belief> belief(LinkModel model) {
    if (!informed) {
      return Optional.empty();
    }
    double[] mass = MeshTransition.marginal(current.joint);
    // The far tail lets the filter recover from anything, but would ruin the mean. Signals alone
    // are slow to rule it out, so then more of it is left out.
    double median = Mesh.quantile(mass, 0.5);
    double reach =
        model.throughput()
            ? Mesh.quantile(mass, 1 - ABOVE_BOUND / 2) + 1
            : median + 3 * (Mesh.quantile(mass, ONE_SD) - median) + 2 * JumpTargets.NEAR_SCALE;
    Arrays.fill(mass, Mesh.cell(reach) + 1, mass.length, 0);
    Mesh.weigh(mass, Mesh.ones());
    if (ambiguous) {
      Mesh.addUniform(mass, ABOVE_BOUND, median, JumpTargets.FAR_SCALE);
    }
    return Optional.of(Mesh.toBelief(mass, centre));
  }

  /** The probability of each steadiness. */
  double[] kinds() {
    return MeshTransition.kinds(current.joint, Mesh.ones());
  }

  double variation() {
    return jumps.variation();
  }

  /** Opens a round. {@link #predict} and {@link #absorb} complete the step. */
  void open(LinkModel model, List<RoundMessages> open, LinkReading reading) {
    double carried = Math.log(reading.carried());
    boolean full = reading.offered() > reading.carried() * (1 + 2 * reading.carriedError());
    double shown =
        reading.statedLimit() > 0
            ? Math.log(reading.statedLimit())
            : full ? carried : Math.max(centre, carried);
    if (model.throughput() && Math.abs(shown - centre) > JumpTargets.FAR_SCALE) {
      moveTo(shown, model, open);
    }
    ambiguous = reading.offered() > 0 ? reading.ambiguous() : ambiguous;
    readings.add(reading);
  }

  /** Gives the newest round this link's risk. */
  void predict(LinkModel model, RoundMessages round) {
    if (round.isObserved(link)) {
      informed = true;
      round.setRisk(
          link, model.likelihood(newest(), centre).risk(MeshTransition.marginal(current.joint)));
    }
  }

  private LinkReading newest() {
    return readings.get(readings.size() - 1);
  }

  /** How probable a model makes the newest round. */
  ToDoubleFunction<LinkModel> fitOfNewest(RoundMessages round) {
    double[] mass = MeshTransition.marginal(current.joint);
    return model -> Mesh.dot(mass, model.likelihood(newest(), centre).given(round.evidence(link)));
  }

  void absorb(LinkModel model, List<RoundMessages> open) {
    int newest = open.size() - 1;
    current = step(current, model, open.get(newest), readings.get(newest));
    recentre(model, open);
  }

  /** Works out today's belief again, after the model or the open rounds' evidence has changed. */
  void replay(LinkModel model, List<RoundMessages> open) {
    filter(model, open);
    if (!open.isEmpty()) {
      recentre(model, open);
    }
  }

  void close(LinkModel model, RoundMessages oldest) {
    closed = step(Step.before(closed), model, oldest, readings.remove(0)).joint;
  }

  /** Takes another prior for the steadiness, and remembers today's level. A replay must follow. */
  void revisePriors(double[] prior, boolean remember) {
    double total = 0;
    double[] weighed = new double[closed.length];
    for (int j = 0; j < closed.length; j++) {
      weighed[j] = closed[j] * prior[j % KINDS] / kindPrior[j % KINDS];
      total += weighed[j];
    }
    closed = new float[weighed.length];
    for (int j = 0; j < closed.length; j++) {
      closed[j] = (float) (weighed[j] / total);
    }
    kindPrior = prior;
    if (remember && informed) {
      int kept = Math.min(JumpTargets.MOST_LEVELS - 1, levels.length);
      levels = Arrays.copyOfRange(levels, levels.length - kept, levels.length + 1);
      levels[kept] = centre + Mesh.quantile(MeshTransition.marginal(current.joint), 0.5);
      jumps = new JumpTargets(levels, centre);
    }
  }

  /** Gives each open round the risk that all the others imply. */
  void smooth(LinkModel model, List<RoundMessages> open) {
    double[] kinds = kinds();
    int likeliest =
        IntStream.range(0, KINDS).reduce((a, b) -> kinds[b] > kinds[a] ? b : a).orElseThrow();
    ForwardBackward passes =
        new ForwardBackward(
            link, likeliest, jumps, model.astray(), MeshTransition.marginal(closed));
    for (int t = 0; t < open.size(); t++) {
      if (open.get(t).isObserved(link)) {
        passes.forward(open.get(t), model.likelihood(readings.get(t), centre));
      }
    }
    passes.backward();
  }

  void write(StateOutput out) {
    out.whole(informed ? 1 : 0);
    out.whole(ambiguous ? 1 : 0);
    out.doubles(centre);
    out.doubles(kindPrior);
    out.doubles(levels);
    out.floats(closed);
    for (LinkReading one : readings) {
      out.doubles(
          one.offered(),
          one.offeredError(),
          one.carried(),
          one.carriedError(),
          one.statedLimit(),
          one.queue().leftOver() ? 1 : 0,
          one.records());
    }
  }

  void read(StateInput in, LinkModel model, List<RoundMessages> open) {
    informed = in.whole() == 1;
    ambiguous = in.whole() == 1;
    centre = in.doubles()[0];
    kindPrior = in.doubles();
    levels = in.doubles();
    closed = in.floats();
    for (int round = 0; round < open.size(); round++) {
      double[] x = in.doubles();
      readings.add(
          new LinkReading(
              x[0],
              x[1],
              x[2],
              x[3],
              x[4],
              ambiguous,
              (int) x[6],
              new LinkReading.Queue(x[5] == 1, 0, 0, false, false)));
    }
    jumps = new JumpTargets(levels, centre);
    filter(model, open);
  }

  private void filter(LinkModel model, List<RoundMessages> open) {
    current = Step.before(closed);
    for (int t = 0; t < open.size(); t++) {
      current = step(current, model, open.get(t), readings.get(t));
    }
  }

  /** In a round that tells nothing of the link, its time stands still. */
  private Step step(Step from, LinkModel model, RoundMessages round, LinkReading reading) {
    if (!round.isObserved(link)) {
      return from;
    }
    double[] likelihood = model.likelihood(reading, centre).given(round.evidence(link));
    // A run of records is one surprise, so only its first says how steady the link is.
    float[] joint =
        model.throughput() && reading.records() > 1
            ? MeshTransition.keepingKinds(from.joint, likelihood)
            : from.joint;
    double[] mass = MeshTransition.marginal(joint);
    Mesh.weigh(mass, likelihood);
    double[] target = jumps.from(Mesh.quantile(mass, 0.5));
    return new Step(
        MeshTransition.forward(joint, likelihood, mass, kindPrior, target, model.astray()), mass);
  }

  private double allowedCentre(double wanted) {
    return Math.max(-MOST_CENTRE, Math.min(highestCentre, wanted));
  }

  /** Moves the fine part of the mesh to where the belief now is. */
  private void recentre(LinkModel model, List<RoundMessages> open) {
    LinkReading last = newest();
    double measured = Math.log(last.statedLimit() > 0 ? last.statedLimit() : last.carried());
    boolean moved = true;
    for (int moves = 0; moves < MOST_MOVES && moved; moves++) {
      moved = moveTo(centre + Mesh.betterCentre(current.posterior, measured - centre), model, open);
    }
  }

  private boolean moveTo(double wanted, LinkModel model, List<RoundMessages> open) {
    double shift = allowedCentre(wanted) - centre;
    if (shift != 0) {
      closed = Mesh.recentred(closed, KINDS, shift);
      centre += shift;
      jumps = new JumpTargets(levels, centre);
      filter(model, open);
    }
    return shift != 0;
  }
}
