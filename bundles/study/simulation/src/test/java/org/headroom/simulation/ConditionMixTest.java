package org.headroom.simulation;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.registry.ServiceChoice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionMixTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Last Mile,noisy         | 12 | 60 | 150 | 30
      low-guess               | 1  | 3  | 150 | 0
      outage,modest           | 1  | 3  | 150 | 90
      modest,outage           | 12 | 60 | 150 | 90
      idle                    | 1  | 3  | 260 | 230
      outage,outageRounds=100 | 1  | 3  | 235 | 175
      partial-round           | 1  | 1  | 60  | 6
      slow-line               | 1  | 1  | 150 | 20
      rival                   | 1  | 3  | 150 | 50
      rival,rivalFrom=200     | 1  | 3  | 270 | 210
      no-map                  | 12 | 60 | 200 | 80
      no-map,office           | 4  | 10 | 150 | 50
      tree,no-map             | 4  | 12 | 150 | 50
      """)
  void conditionsBringTheirNetworkAndTheirRounds(
      String text, int links, int flows, int rounds, int from) {
    ConditionMix mix = ConditionMix.parse(text);
    Network network = mix.network().file(1).network();

    assertThat(List.of(network.linkCount(), network.flowCount())).containsExactly(links, flows);
    assertThat(mix.window(mix.simulator(ServiceChoice.DEFAULT).settings(), 0))
        .isEqualTo(new ConditionMix.Window(rounds, from));
  }

  @Test
  void laterSettingsWinAndTheSimulatorGetsOnlyItsOwn() {
    ConditionMix mix = ConditionMix.parse("modest,flaky,hidden-link,Flaky=0.3,guess=2");

    assertThat(mix.simulator(ServiceChoice.parse("default:MODEST=0.1")))
        .hasToString("queue:flaky=0.3,modest=0.1");
  }

  @ParameterizedTest
  @CsvSource({"slow-line, 100", "'slow-line,guess=0.1', 10"})
  void aGuessMultipliesThePrior(String mix, double factor) {
    double honest = Simulations.start("slow-line,guess=0.01", 1).scenario().priors().get(0).mean();

    assertThat(Simulations.start(mix, 1).scenario().priors().get(0).mean() / honest)
        .isCloseTo(factor, within(1e-9));
    assertThat(honest / Simulations.start(mix, 1).scenario().world().capacities().get(0))
        .isBetween(0.25, 4.0);
  }

  @ParameterizedTest
  @CsvSource({
    "hidden=2, hidden is 2",
    "guess=much, guess is 'much'",
    "no-mpa, did you mean 'no-map'"
  })
  void aMistakeIsNamed(String mix, String message) {
    assertThatThrownBy(() -> ConditionMix.parse(mix))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  /** Of 1,000 worlds, 250 ± 14 have a trouble. */
  @Test
  void eachTroubleIsInAQuarterOfTheDrawnWorlds() {
    Map<String, Long> times =
        IntStream.range(0, 1000)
            .boxed()
            .flatMap(seed -> troubles("drawn-all", seed).keySet().stream())
            .filter(key -> !key.equals("liars"))
            .collect(groupingBy(key -> key, counting()));

    assertThat(times.values()).hasSize(21).allMatch(count -> count > 195 && count < 305);
  }

  @Test
  void drawnWorldsComeInEverySize() {
    List<Network> networks =
        IntStream.range(0, 200)
            .mapToObj(run -> Simulations.start("drawn", run).scenario().network())
            .toList();

    assertThat(networks).extracting(Network::linkCount).containsOnly(1, 2, 3, 4);
    assertThat(networks).extracting(Network::flowCount).containsOnly(1, 2, 3, 4, 5, 6, 7, 8);
  }

  @Test
  void fixingOneTroubleLeavesTheOthersAsTheyWereDrawn() {
    for (int seed = 0; seed < 40; seed++) {
      Map<String, String> drawn = troubles("drawn", seed);
      boolean hidden = drawn.remove("hidden") != null;

      assertThat(troubles("drawn,hidden=0", seed)).isEqualTo(drawn);
      assertThat(ConditionMix.parse("drawn").drawn(seed, ServiceChoice.DEFAULT).hasTrueMap())
          .isEqualTo(!hidden);
    }
  }

  private static Map<String, String> troubles(String mix, long seed) {
    return ConditionMix.parse(mix).troubles(seed, ServiceChoice.DEFAULT);
  }
}
