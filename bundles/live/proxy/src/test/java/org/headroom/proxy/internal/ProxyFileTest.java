package org.headroom.proxy.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.headroom.api.BadInputException;
import org.headroom.client.Flow;
import org.headroom.topology.InputLimits;
import org.headroom.topology.NetworkFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxyFileTest {
  @Test
  void eachLinkGetsAPriorOfItsKindAndTheServerLearnsNoTargets() throws Exception {
    ProxyFile file =
        parse(
            "{id: a}, {id: b}",
            "{id: x, route: [a], listen: 1, direction: down, weight: 2},"
                + " {id: y, route: [b], listen: 2, target: 'https://api.example.org'}");
    assertThat(file.flows().get(0))
        .isEqualTo(
            new FlowSpec(
                Flow.of("x", List.of("a"), 2),
                new InetSocketAddress("127.0.0.1", 1),
                null,
                true,
                null,
                "",
                false,
                5e6));
    String json = file.networkJson(true);
    assertThat(json).doesNotContain("example.org");
    assertThat(NetworkFile.parse(json.getBytes(UTF_8), InputLimits.FILES).priors())
        .extracting(prior -> prior.mean())
        .containsExactly(50e6, 5.0);
  }

  @Test
  void quotasGetLongerRoundsUnlessTheFileHasTunnelsOrChooses() throws Exception {
    String requests = "{id: x, route: [a], listen: 1, target: 'http://h'}";
    assertThat(roundSeconds(parse("{id: a}", requests))).hasValue(2);
    assertThat(
            roundSeconds(parse("{id: a}, {id: b}", requests + ", {id: y, route: [b], listen: 2}")))
        .isEmpty();
    String chosen = "roundSeconds: 60\nlinks: [{id: a}]\nflows: [" + requests + "]";
    assertThat(roundSeconds(ProxyFile.parse(Path.of("home.yaml"), chosen.getBytes(UTF_8))))
        .hasValue(60);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{id: a}|{id: x, route: [a]}|no flow has a port",
        "{id: a, prior: {mean: 40, sd: 9}}|{id: x, route: [a], listen: 1}|40 Mbps",
        "{id: a}|{id: x, route: [a], listen: 1, max: 2 Mbps, target: 'http://h'}|without units",
        "{id: a}|{id: x, route: [a], listen: 1, target: 'http://localhost:1'}|port of this proxy",
        "{id: a}|{id: x, route: [a], listen: 1}, {id: y, route: [a], listen: 2, target: 'http://h'}|bits and requests"
      })
  void mistakesNameTheFileAndTheCure(String links, String flows, String words) {
    assertThatThrownBy(() -> parse(links, flows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("home.yaml", words);
  }

  private static OptionalDouble roundSeconds(ProxyFile file) throws IOException {
    return NetworkFile.parse(file.networkJson(true).getBytes(UTF_8), InputLimits.FILES)
        .serving()
        .roundSeconds();
  }

  private static ProxyFile parse(String links, String flows) {
    String text = "links: [" + links + "]\nflows: [" + flows + "]\n";
    return ProxyFile.parse(Path.of("home.yaml"), text.getBytes(UTF_8));
  }
}
