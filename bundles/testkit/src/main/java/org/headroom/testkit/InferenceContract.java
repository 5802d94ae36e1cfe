package org.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** What every {@link Inference} must do. */
@ConsumerType
public abstract class InferenceContract extends ServiceContract<Inference.Factory> {
  private static final int LINKS = 6;

  private final Network network = Samples.network(LINKS, 36, 1);
  private final Values truth = Samples.capacities(network, 2);
  private final Knowledge priors = Samples.priors(network);
  private final List<Observation> log = Samples.log(network, truth, 40, 3);

  protected InferenceContract() {}

  @Test
  void learnsRoundByRound() {
    requireCloser(priors, follow(create(priors), log));
  }

  @Test
  void learnsFromAWholeLog() {
    requireCloser(priors, create(priors).converge(log));
  }

  @Test
  void learnsFromPriorsThatAreNotLognormal() {
    Knowledge ranges = Samples.histograms(network);
    requireCloser(ranges, follow(create(ranges), log));
  }

  @Test
  void givesTheSameBeliefsForTheSameLog() {
    List<Observation> some = log.subList(0, 8);
    Checks.close(follow(create(priors), some), follow(create(priors), some), 0);
  }

  @Test
  void takesNoReportAsNoEvidence() {
    Values heavy = Samples.share(network, Values.tabulate(LINKS, link -> 150));
    Observation silent = Observation.of(network, heavy, flow -> Signal.UNKNOWN);
    List<Belief> after = follow(create(priors), Collections.nCopies(5, silent));
    Checks.close(priors.beliefs(), after, 0.05);
  }

  @Test
  void followsFlowsThatComeAndGo() {
    Inference inference = create(priors);
    for (int flows : new int[] {36, 2, 0, 50}) {
      Network now = Samples.network(LINKS, flows, 1);
      Checks.proper(LINKS, inference.learn(Samples.log(now, truth, 2, flows)));
    }
  }

  @Test
  void survivesContradictions() {
    Values rates = Samples.share(network, truth);
    Values trickle = Values.tabulate(rates.size(), flow -> rates.get(flow) / 100);
    Observation roomy = Observation.of(network, rates, flow -> Signal.CLEAR);
    Observation choked = Observation.of(network, trickle, flow -> Signal.CONGESTED);
    Inference inference = create(priors);
    for (int round = 0; round < 60; round++) {
      Checks.proper(LINKS, inference.learn(List.of(round % 2 == 0 ? roomy : choked)));
    }
  }

  @Test
  void goesOnFromWhatAnotherInferenceLearnt() {
    List<Belief> learnt =
        truth.stream().<Belief>mapToObj(b -> LogNormal.of(new Estimate(b, 0.03 * b))).toList();
    Knowledge left = new Knowledge(Samples.CURVE, priors.priors(), learnt, log.subList(0, 3));
    Values light = Samples.share(network, Values.tabulate(LINKS, link -> 10));
    List<Belief> next =
        create(left).learn(List.of(Observation.of(network, light, flow -> Signal.CLEAR)));
    Checks.close("the beliefs' means", truth, Checks.means(next), 0.1);
  }

  @Test
  void goesOnFromWhatItSaved() {
    Inference first = create(priors);
    List<Observation> early = log.subList(0, 20);
    Knowledge left = new Knowledge(Samples.CURVE, priors.priors(), follow(first, early), early);
    Inference second = factory().create(context().withSaved(first.save()), left);
    List<Observation> next = log.subList(20, 21);
    Values expected = Checks.means(first.learn(next));
    Checks.close("the beliefs' means", expected, Checks.means(second.learn(next)), 0.05);
  }

  @Test
  void startsAfreshFromBytesThatItCannotUse() {
    List<Observation> some = log.subList(0, 2);
    for (byte[] foreign : FOREIGN_STATES) {
      Inference inference = factory().create(context().withSaved(foreign), priors);
      Checks.close(create(priors).learn(some), inference.learn(some), 0);
    }
  }

  @TestFactory
  Stream<DynamicTest> partsLearnWhatTheWholeLearns() {
    List<Observation> some = log.subList(0, 12);
    List<Belief> whole = follow(create(priors), some);
    return overParts(
        network,
        part -> {
          List<Observation> seen = some.stream().map(part::cut).toList();
          List<Belief> own = follow(create(part.cut(priors)), seen);
          Checks.close(part.links(whole), own, tolerance());
        });
  }

  private Inference create(Knowledge start) {
    return factory().create(context(), start);
  }

  private static List<Belief> follow(Inference inference, List<Observation> rounds) {
    List<Belief> beliefs = List.of();
    for (Observation round : rounds) {
      beliefs = inference.learn(List.of(round));
      Checks.proper(round.network().linkCount(), beliefs);
    }
    return beliefs;
  }

  private void requireCloser(Knowledge start, List<Belief> learnt) {
    Checks.proper(LINKS, learnt);
    double before = error(start.beliefs());
    double after = error(learnt);
    assertTrue(after < before, "the mean error went from " + before + " to " + after);
  }

  private double error(List<Belief> beliefs) {
    return IntStream.range(0, LINKS)
        .mapToDouble(link -> Math.abs(beliefs.get(link).mean() / truth.get(link) - 1))
        .average()
        .orElseThrow();
  }
}
