package org.headroom.inference.adaptive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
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
  /** The scale of the error of a prior that is far off, in logarithms. */
  private static final double DOUBT_SCALE = 0.8;

  /** Keeps the edges of the mesh within the range of a double. */
  private static final double MOST_CENTRE = 600;

  /**
   * How far the mesh may move above the prior, in logarithms. Flows that report their grants and
   * never signal would otherwise raise a capacity without end.
   */
  private static final double MOST_RISE = Math.log(1e9);

  private static final int MOST_MOVES = 3;
  private static final int KINDS = Steadiness.COUNT;

  /** A joint distribution for the next round, and the masses that the last round left. */
  @SuppressWarnings("ArrayRecordComponent") // It is never changed or compared.
  private record Step(float[] joint, double[] posterior) {
    static Step before(float[] joint) {
      return new Step(joint, MeshTransition.marginal(joint));
    }
  }

  private final int link;
  private final List<LinkReading> readings = new ArrayList<>();
  private final double highestCentre;
  private double centre;
  private double[] kindPrior;
  private double[] levels = {};
  private float[] closed;
  private boolean informed;
  private JumpTargets jumps;
  private Step current;

  /** A start that is still the prior is far off with the probability {@code priorDoubt}. */
  CapacityFilter(int link, Belief prior, Belief start, double priorDoubt, Values kinds) {
    kindPrior = kinds.toArray();
    this.link = link;
    highestCentre = Math.min(MOST_CENTRE, Math.log(prior.quantile(0.5)) + MOST_RISE);
    centre = allowedCentre(Math.log(start.quantile(0.5)));
    double doubt = start.equals(prior) ? priorDoubt : 0;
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

  /** The capacity in the next round, once any round has told of this link. */
  Optional<Belief> belief() {
    return informed
        ? Optional.of(Mesh.toBelief(MeshTransition.marginal(current.joint), centre))
        : Optional.empty();
  }

  /** The probability of each steadiness. */
  double[] kinds() {
    double[] kinds = new double[KINDS];
    for (int cell = 0; cell < MeshTransition.SIZE; cell += KINDS) {
      for (int k = 0; k < KINDS; k++) {
        kinds[k] += current.joint[cell + k];
      }
    }
    return kinds;
  }

  double variation() {
    return jumps.variation();
  }

  /** Opens a round. {@link #predict} and {@link #absorb} complete the step. */
  void open(LinkReading reading) {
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

  LinkReading newest() {
    return readings.get(readings.size() - 1);
  }

  /** How probable a model makes the newest round, after a shift of the log capacity. */
  ToDoubleBiFunction<LinkModel, Double> fitOfNewest(RoundMessages round) {
    double[] mass = MeshTransition.marginal(current.joint);
    LinkReading reading = newest();
    return (model, shift) ->
        Mesh.dot(mass, model.likelihood(reading, centre + shift).given(round.evidence(link)))
            * (model.throughput() ? 1 : reading.ifSent());
  }

  void absorb(LinkModel model, List<RoundMessages> open) {
    int newest = open.size() - 1;
    current = step(current, model, open.get(newest), readings.get(newest));
    recentre(model, open);
  }

  /** Works out today's belief again, after the model or the open rounds' evidence has changed. */
  void replay(LinkModel model, List<RoundMessages> open) {
    filter(model, open);
    recentre(model, open);
  }

  void close(LinkModel model, RoundMessages oldest) {
    closed = step(Step.before(closed), model, oldest, readings.remove(0)).joint;
  }

  /** Multiplies every capacity by exp(shift). A {@link #replay} must follow. */
  void shift(double shift) {
    centre += shift;
    Arrays.setAll(levels, i -> levels[i] + shift);
    jumps = new JumpTargets(levels, centre);
  }

  /** Takes another prior for the steadiness, and remembers today's level. Likewise. */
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
        new ForwardBackward(link, likeliest, jumps, MeshTransition.marginal(closed));
    for (int t = 0; t < open.size(); t++) {
      if (open.get(t).isObserved(link)) {
        passes.forward(open.get(t), model.likelihood(readings.get(t), centre));
      }
    }
    passes.backward();
  }

  void write(StateOutput out) {
    out.whole(informed ? 1 : 0);
    out.doubles(centre);
    out.doubles(kindPrior);
    out.doubles(levels);
    out.floats(closed);
    readings.forEach(reading -> reading.write(out));
  }

  void read(StateInput in, LinkModel model, List<RoundMessages> open) {
    informed = in.whole() == 1;
    centre = in.doubles()[0];
    kindPrior = in.doubles();
    levels = in.doubles();
    closed = in.floats();
    open.forEach(round -> readings.add(LinkReading.read(in)));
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
    double[] mass = MeshTransition.marginal(from.joint);
    double[] likelihood = model.likelihood(reading, centre).given(round.evidence(link));
    Mesh.weigh(mass, likelihood);
    double[] target = jumps.from(Mesh.quantile(mass, 0.5));
    return new Step(MeshTransition.forward(from.joint, likelihood, mass, kindPrior, target), mass);
  }

  private double allowedCentre(double wanted) {
    return Math.max(-MOST_CENTRE, Math.min(highestCentre, wanted));
  }

  /** Moves the fine part of the mesh to where the belief now is. */
  private void recentre(LinkModel model, List<RoundMessages> open) {
    for (int moves = 0; moves < MOST_MOVES && !open.isEmpty(); moves++) {
      double wanted = centre + Mesh.betterCentre(current.posterior, newest().throughput() - centre);
      double shift = allowedCentre(wanted) - centre;
      if (shift == 0) {
        return;
      }
      closed = Mesh.recentred(closed, KINDS, shift);
      centre += shift;
      jumps = new JumpTargets(levels, centre);
      filter(model, open);
    }
  }
}
