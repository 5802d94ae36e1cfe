package org.headroom.inference.ep.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.headroom.api.Signal.CLEAR;
import static org.headroom.api.Signal.CONGESTED;
import static org.headroom.api.Signal.UNKNOWN;
import static org.headroom.inference.ep.internal.EpTestCases.SINGLE;
import static org.headroom.inference.ep.internal.EpTestCases.ep;
import static org.headroom.inference.ep.internal.EpTestCases.follow;
import static org.headroom.inference.ep.internal.EpTestCases.logNormal;
import static org.headroom.inference.ep.internal.EpTestCases.round;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.headroom.api.Belief;
import org.headroom.api.Histogram;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Knowledge;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases whose posterior is known. */
class PosteriorTest {
  static List<JsonNode> references() throws IOException {
    try (InputStream in = PosteriorTest.class.getResourceAsStream("/posterior.jsonl")) {
      return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(in).readAll();
    }
  }

  /** The values are from dense quadrature in NumPy, over all states of congestion. */
  @ParameterizedTest(name = "{index}")
  @MethodSource("references")
  void agreesWithTheExactPosteriorOnATree(JsonNode reference) {
    NetworkBuilder builder = Network.builder();
    List<Belief> priors = new ArrayList<>();
    for (JsonNode link : reference.at("/network/links")) {
      builder.link(link.get("id").asText());
      priors.add(logNormal(link.at("/prior/mean").asDouble(), link.at("/prior/sd").asDouble()));
    }
    List<String> route =
        reference.at("/network/flows/0/route").valueStream().map(JsonNode::asText).toList();
    Network network = builder.flow("f0", Utility.log(1), route).build();
    Signal signal = reference.at("/observation/congested").isEmpty() ? CLEAR : CONGESTED;
    Observation seen = round(network, reference.at("/observation/rates/f0").asDouble(), signal);

    List<Belief> beliefs = ep(priors.toArray(Belief[]::new)).converge(List.of(seen));

    for (int link = 0; link < beliefs.size(); link++) {
      JsonNode exact = reference.get("links").get(network.linkIds().get(link));
      assertThat(beliefs.get(link).mean())
          .isCloseTo(exact.get("mean").asDouble(), withinPercentage(0.01));
      assertThat(beliefs.get(link).sd())
          .isCloseTo(exact.get("sd").asDouble(), withinPercentage(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void reusedIntegralsMoveNoBeliefByMuchOfItsWidth(int seed) {
    Network network = Samples.network(12, 100, seed);
    List<Observation> log = Samples.log(network, Samples.capacities(network, seed), 40, seed);
    Knowledge start = Samples.priors(network);
    List<Belief> plain =
        follow(new EpFactory().create(Context.of(Map.of("slack", "0")), start), log);
    List<Belief> tuned = follow(new EpFactory().create(Context.of(Map.of()), start), log);
    for (int link = 0; link < plain.size(); link++) {
      Belief expected = plain.get(link);
      assertThat(tuned.get(link).mean()).isCloseTo(expected.mean(), within(0.02 * expected.sd()));
      assertThat(tuned.get(link).sd()).isCloseTo(expected.sd(), withinPercentage(1));
    }
  }

  @Test
  void aMissingReportDoesNotClearALink() {
    Network shared = Samples.network(1, 2, 1);
    Belief prior = logNormal(100, 34);
    assertThat(ep(prior).learn(List.of(round(shared, 60, CLEAR, UNKNOWN)))).containsExactly(prior);
    assertThat(ep(prior).learn(List.of(round(shared, 60, CONGESTED, UNKNOWN))))
        .isEqualTo(ep(prior).learn(List.of(round(shared, 60, CONGESTED, CLEAR))));
  }

  @Test
  void anIdleLinkLearnsNothing() {
    Belief prior = logNormal(100, 34);
    assertThat(ep(prior).converge(List.of(round(SINGLE, 0, CONGESTED)))).containsExactly(prior);
  }

  @Test
  void aLinkThatIsKnownToCongestExplainsASignalAway() {
    Network network =
        Network.builder()
            .link("a")
            .link("b")
            .flow("a", Utility.log(1), 0)
            .flow("ab", Utility.log(1), 0, 1)
            .build();
    Belief other =
        ep(logNormal(100, 34), logNormal(50, 17))
            .converge(List.of(round(network, 45, CONGESTED, CONGESTED)))
            .get(1);
    assertThat(other.mean()).isCloseTo(50, within(0.01));
    assertThat(other.sd()).isCloseTo(17, within(0.01));
  }

  @Test
  void theFirstRoundOfALongLogStillCounts() {
    List<Observation> log = new ArrayList<>(List.of(round(SINGLE, 95, CONGESTED)));
    log.addAll(Collections.nCopies(200, round(SINGLE, 1, CLEAR)));
    Belief prior = logNormal(100, 34);
    assertThat(ep(prior).converge(log).get(0).mean()).isCloseTo(76.928, within(0.01));
    assertThat(ep(prior).learn(log).get(0).mean()).isCloseTo(76.928, within(0.5));
    assertThat(follow(ep(prior), log).get(0).mean()).isCloseTo(76.928, within(0.01));
  }

  @Test
  void aRangeIsCutWhereTheEvidenceSays() {
    Belief range = Histogram.of(Values.of(50, 150), Values.of(1));
    Belief belief = ep(range).converge(List.of(round(SINGLE, 95, CONGESTED))).get(0);
    // The exact posterior is even from 50 to 100, with sd 14.4. A normal site blurs the new edge.
    assertThat(belief.mean()).isCloseTo(75, within(1.0));
    assertThat(belief.sd()).isBetween(14.4, 20.0);
    assertThat(belief.cdf(50)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"400,CLEAR,140,150", "20,CONGESTED,50,55"})
  void aRangeHoldsAgainstEvidenceFromOutsideIt(
      double rate, Signal signal, double low, double high) {
    Belief range = Histogram.of(Values.of(50, 150), Values.of(1));
    Belief belief = follow(ep(range), Collections.nCopies(60, round(SINGLE, rate, signal))).get(0);
    assertThat(belief.quantile(0.001)).isBetween(low, high);
    assertThat(belief.quantile(0.999)).isBetween(low, high);
  }

  @Test
  void aRangeNarrowsToTheTruth() {
    List<Observation> log = Samples.log(SINGLE, Values.of(120), 400, 1);
    Belief fromRange = ep(Histogram.of(Values.of(1, 1000), Values.of(1))).converge(log).get(0);
    Belief fromWide = ep(logNormal(100, 100)).converge(log).get(0);
    assertThat(fromRange.mean()).isCloseTo(120, withinPercentage(1.5));
    assertThat(fromRange.sd()).isCloseTo(fromWide.sd(), withinPercentage(5));
  }
}
