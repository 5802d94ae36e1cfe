package org.headroom.inference.adaptive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.Interpretation;
import org.headroom.api.Observation;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Knowledge;
import org.headroom.inference.feedback.internal.CapacityModel;
import org.headroom.inference.feedback.internal.FeedbackEstimator;
import org.headroom.inference.feedback.internal.ParallelLoop;
import org.headroom.inference.feedback.internal.RoundMessages;
import org.headroom.inference.feedback.internal.StateInput;
import org.headroom.inference.feedback.internal.StateOutput;

/**
 * Every link's {@link CapacityFilter}, and what they share: the {@link LinkModel}, and the prior
 * for a link's {@link Steadiness}.
 *
 * <p>That prior is hierarchical. It is the mean of the other links' posteriors, so in a network of
 * steady links each is soon known to be steady, though its own signals could not show that.
 */
final class LinkChains implements CapacityModel {
  /** The number of links that the built-in prior for the steadiness counts for. */
  private static final double PRIOR_LINKS = 3;

  /** Rounds between two of the levels that a link remembers. */
  private static final int LEVEL_INTERVAL = 4;

  /** A link's variation is told once it is less likely than this to be steady. */
  private static final double UNSTEADY = 0.5;

  private static final double[] TYPICAL_CHANGE =
      Steadiness.ALL.stream().mapToDouble(Steadiness::typicalChange).toArray();

  /**
   * Without throughput, a flow that keeps signalling looks like the only witness of an overloaded
   * link. So it is discounted more slowly, and the link has time to back off and tell the two
   * apart.
   */
  private static final double FALSE_ALARM_ODDS_IF_SENT = 0.02;

  /**
   * What is assumed before any round.
   *
   * @param doubt the probability that the user's prior for a capacity is far off
   * @param kinds the probability of each {@link Steadiness}
   */
  record Priors(double doubt, Values kinds) {}

  private final Priors priors;
  private List<Belief> start = List.of();
  private final FeedbackEstimator estimator;
  private final List<CapacityFilter> filters = new ArrayList<>();
  private final CurveSelection selection;
  private long rounds;
  private long lastLevel;

  LinkChains(Knowledge known, Priors priors, FeedbackEstimator estimator, Consumer<String> events) {
    this.priors = priors;
    this.estimator = estimator;
    relink(known, known.beliefs().stream().mapToInt(belief -> -1).toArray());
    selection =
        new CurveSelection(
            known.curve(),
            known.recent().isEmpty() || known.diagnosis().reportsThroughput(),
            events);
  }

  /** Moves to other links, given the number that each had, or -1. */
  void relink(Knowledge known, int[] before) {
    List<CapacityFilter> old = List.copyOf(filters);
    start = known.beliefs();
    filters.clear();
    for (int link = 0; link < before.length; link++) {
      filters.add(
          before[link] >= 0
              ? old.get(before[link]).numbered(link)
              : new CapacityFilter(
                  link, known.priors().get(link), start.get(link), priors.doubt(), priors.kinds()));
    }
  }

  long rounds() {
    return rounds;
  }

  LinkModel model() {
    return selection.model();
  }

  boolean levelIsDue() {
    return rounds >= lastLevel + LEVEL_INTERVAL;
  }

  List<Belief> beliefs() {
    return IntStream.range(0, start.size())
        .mapToObj(link -> filters.get(link).belief(model()).orElse(start.get(link)))
        .toList();
  }

  Diagnosis diagnosis() {
    List<double[]> kinds = filters.stream().map(CapacityFilter::kinds).toList();
    return new Diagnosis(
        model().throughput(),
        Values.tabulate(kinds.size(), link -> Mesh.dot(kinds.get(link), TYPICAL_CHANGE)),
        Values.tabulate(
            kinds.size(),
            link -> kinds.get(link)[0] < UNSTEADY ? filters.get(link).variation() : 0),
        estimator.discountedFlows());
  }

  @Override
  public Observation read(Observation round, List<RoundMessages> open) {
    Interpretation meaning = round.interpretation();
    rounds++;
    if (selection.follow(meaning.throughput())) {
      forEachFilter(filter -> filter.replay(model(), open));
    }
    double always = model().throughput() ? 1 : FALSE_ALARM_ODDS_IF_SENT;
    // Occasional signals pass for a witness's only where there are many links to be witness to.
    estimator.scaleFalseAlarmPrior(
        Math.pow(Math.max(always, 1.0 / round.network().peers().totalLinks()), 2), always);
    ParallelLoop.overLinks(
        filters.size(), link -> filters.get(link).open(model(), open, meaning.links().get(link)));
    return meaning.reports();
  }

  @Override
  public void predict(RoundMessages round, double detection) {
    forEachFilter(filter -> filter.predict(model(), round));
  }

  @Override
  public void absorb(List<RoundMessages> open) {
    if (selection.learn(open.get(open.size() - 1), filters)) {
      forEachFilter(filter -> filter.replay(model(), open));
    } else {
      forEachFilter(filter -> filter.absorb(model(), open));
    }
  }

  @Override
  public void smooth(List<RoundMessages> open) {
    forEachFilter(filter -> filter.smooth(model(), open));
  }

  @Override
  public void replay(List<RoundMessages> open) {
    replay(open, open.get(0).observation().network().peers());
  }

  /** Also revises the priors, for which the parts of a network must all come. */
  void replay(List<RoundMessages> open, Peers peers) {
    List<double[]> kinds = filters.stream().map(CapacityFilter::kinds).toList();
    double[] total = new double[Steadiness.COUNT];
    kinds.forEach(own -> Arrays.setAll(total, k -> total[k] + own[k]));
    peers.sum(total);
    boolean remember = levelIsDue();
    lastLevel = remember ? rounds : lastLevel;
    for (int link = 0; link < filters.size(); link++) {
      double[] own = kinds.get(link);
      double[] prior = new double[total.length];
      Arrays.setAll(
          prior,
          k ->
              (Math.max(0, total[k] - own[k]) + PRIOR_LINKS * priors.kinds().get(k))
                  / (peers.totalLinks() - 1 + PRIOR_LINKS));
      filters.get(link).revisePriors(prior, remember);
    }
    forEachFilter(filter -> filter.replay(model(), open));
  }

  @Override
  public void close(RoundMessages oldest) {
    forEachFilter(filter -> filter.close(model(), oldest));
  }

  void write(StateOutput out) {
    out.whole(rounds);
    out.whole(lastLevel);
    selection.write(out);
    filters.forEach(filter -> filter.write(out));
  }

  void read(StateInput in, List<RoundMessages> open) {
    rounds = in.whole();
    lastLevel = in.whole();
    selection.read(in);
    filters.forEach(filter -> filter.read(in, model(), open));
  }

  private void forEachFilter(Consumer<CapacityFilter> step) {
    ParallelLoop.overLinks(filters.size(), link -> step.accept(filters.get(link)));
  }
}
