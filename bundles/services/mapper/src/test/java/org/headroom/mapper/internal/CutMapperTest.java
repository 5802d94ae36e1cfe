package org.headroom.mapper.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Belief;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.FoundLink;
import org.headroom.api.service.Mapper;
import org.headroom.api.service.Shortfalls;
import org.junit.jupiter.api.Test;

/**
 * Flows a to d cross one given link, unless they are set aside on another, and each wants a rate of
 * 10.
 */
class CutMapperTest {
  private static final List<String> FLOWS = List.of("a", "b", "c", "d");
  private static final String CALM = "1 1 1 1";

  private Mapper mapper = new CutMapper(Context.of(Map.of()));
  private List<FoundLink> found = List.of();
  private double noise = 0.001;
  private String aside = "";

  @Test
  void flowsThatAreCutAlikeShareALinkOfWhatTheyGot() {
    play("0.5! 0.8! 0.8! 1");
    assertThat(links()).containsExactly("bc");
    assertThat(found.get(0).prior().quantile(0.5)).isCloseTo(16, within(1e-9));
  }

  @Test
  void oneFlowAloneMustFallShortTwice() {
    play("0.2! 1 1 1", CALM, CALM, CALM, CALM, "0.2! 1 1 1");
    assertThat(found).isEmpty();
    play("0.2! 1 1 1");
    assertThat(links()).containsExactly("a");
  }

  @Test
  void aFlowThatIsCutWithAFoundLinkJoinsIt() {
    play("0.8! 0.8! 1 1", "0.9! 0.9! 0.9! 1");
    assertThat(links()).containsExactly("abc");
  }

  @Test
  void aLinkGrowsSurerWithEachHitAndIsDroppedWhenItExplainsNothing() {
    play("0.8! 0.8! 1 1", "0.9! 0.9! 1 1", "0.9! 0.9! 1 1");
    assertThat(found.get(0).confidence()).isEqualTo(0.875);
    IntStream.range(0, 20).forEach(round -> play(CALM));
    assertThat(links()).containsExactly("ab");
    IntStream.range(0, 5).forEach(round -> play(CALM));
    assertThat(found).isEmpty();
  }

  @Test
  void exactReportsMakeNoLinkOfSignalsAlone() {
    IntStream.range(0, 50).forEach(round -> play("1! 1! 1 1", CALM));
    assertThat(found).isEmpty();
  }

  @Test
  void underNoiseFlowsThatNeverSignalWithALinkAreSplitOffAlsoAcrossARestart() {
    noise = 0.03;
    IntStream.range(0, 4).forEach(round -> play("1! 1! 1! 1", CALM));
    assertThat(found).isEmpty();
    mapper = new CutMapper(Context.of(Map.of()).withSaved(mapper.save()));
    IntStream.range(0, 2).forEach(round -> play("1! 1! 1! 1", CALM));
    assertThat(links()).containsExactly("abc");
  }

  @Test
  void underNoiseTwoFlowsThatNeverMeetGetALinkEachWhichTheirSignalsKeep() {
    noise = 0.03;
    aside = "ad";
    play("0.86! 0.87! 1 1");
    assertThat(links()).containsExactly("a", "b");
    IntStream.range(0, 20).forEach(round -> play("1! 1 1 1", CALM));
    assertThat(links()).containsExactly("a");
  }

  private List<String> links() {
    return found.stream().map(link -> String.join("", link.flows())).toList();
  }

  /** A round gives each flow's share, with "!" if it signals. A link passes its highest share. */
  private void play(String... rounds) {
    for (String round : rounds) {
      String[] words = round.split(" ", -1);
      Values shares = Values.tabulate(4, flow -> Double.parseDouble(words[flow].replace("!", "")));
      Network network = network();
      Values passed =
          Values.tabulate(
              network.linkCount(),
              link -> Hits.flowsOf(network, link).mapToDouble(shares::get).max().orElse(1));
      double[] explained = new double[4];
      network.routes().least(passed.toArray(), explained);
      Observation reports =
          Observation.of(
              network,
              Values.tabulate(4, flow -> 10 * shares.get(flow)),
              flow -> words[flow].endsWith("!") ? Signal.CONGESTED : Signal.CLEAR);
      Values unexplained = Values.tabulate(4, flow -> 1 - shares.get(flow) / explained[flow]);
      List<Belief> beliefs =
          Stream.concat(
                  Stream.of(new LogNormal(5, 1), new LogNormal(5, 1)),
                  found.stream().map(FoundLink::prior))
              .toList();
      found =
          mapper.revise(
              new Shortfalls(reports, shares, unexplained, passed, noise), found, beliefs);
    }
  }

  private Network network() {
    NetworkBuilder builder = Network.builder();
    builder.link("given");
    builder.link("other");
    found.forEach(link -> builder.link(link.id()));
    for (String flow : FLOWS) {
      builder.flow(
          flow,
          Utility.log(1),
          IntStream.range(0, 2 + found.size())
              .filter(
                  link ->
                      link < 2
                          ? aside.contains(flow) == (link == 1)
                          : found.get(link - 2).flows().contains(flow))
              .toArray());
    }
    return builder.build();
  }
}
