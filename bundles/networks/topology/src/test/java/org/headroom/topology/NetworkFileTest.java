package org.headroom.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkFileTest {
  private static String fixture() throws IOException {
    try (InputStream in = NetworkFileTest.class.getResourceAsStream("/network-format-1.json")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void readsAndWritesFormatOne() throws IOException {
    NetworkFile file = SampleTopologies.parse(fixture());
    assertThat(file.links())
        .containsExactly(
            new LinkSpec(2.5e9, new Estimate(2e9, 7e8)),
            new LinkSpec(null, new Estimate(155e6, 50e6)));
    assertThat(file.network().utility(1)).isEqualTo(new Utility(2, 0.5, 1e6, 25e6));
    assertThat(SampleTopologies.route(file, "backup")).containsExactly("a-b", "b-c");
    assertThat(file.layout().nodes().get(0)).isEqualTo(new MapLayout.Node("a", 8.5, 47.4));
    assertThat(file.layout().ends().get(1)).isEqualTo(new MapLayout.Ends(1, 2));
    assertThat(file.serving())
        .isEqualTo(
            new ServingOptions(
                Map.of("policy", "greedy"), OptionalDouble.of(2), OptionalDouble.of(60)));
    assertThat(SampleTopologies.json(file)).isEqualTo(fixture());
  }

  @Test
  void yamlWithAnchorsAndMergesIsTheSameNetwork() throws IOException {
    assertThat(SampleTopologies.json(SampleTopologies.open(SampleTopologies.YAML).file(0)))
        .isEqualTo(SampleTopologies.json(SampleTopologies.parse(SampleTopologies.NETWORK)));
  }

  @Test
  void yamlKeepsIdsThatLookLikeOtherThings() {
    NetworkFile file =
        SampleTopologies.open("{links: [{id: no}, {id: 010}, {id: 1e3}], flows: []}").file(0);
    assertThat(file.network().linkIds()).containsExactly("no", "010", "1e3");
  }

  @Test
  void routesOverThousandsOfLinksReadBackTheSame() throws IOException {
    String written = SampleTopologies.json(NetworkSource.random(5000, 10_000, 3).file(1));
    assertThat(SampleTopologies.json(SampleTopologies.parse(written))).isEqualTo(written);
  }

  @Test
  void flowsMayStandBeforeLinks() {
    NetworkFile file =
        SampleTopologies.open(
                "{\"flows\": [{\"id\": 1, \"route\": [7]}], \"links\": [{\"ID\": 7}]}")
            .file(0);
    assertThat(SampleTopologies.route(file, "1")).containsExactly("7");
  }

  @Property(tries = 200, seed = "2")
  void anyIdAndRateSurviveBothSyntaxes(
      @ForAll String text, @ForAll long bits, @ForAll boolean units) throws IOException {
    String id = Normalizer.normalize("<" + text + ">", Normalizer.Form.NFC);
    double rate = Math.pow(10, new SplittableRandom(bits).nextDouble(-20, 20));
    Network network = Network.builder().link(id).flow(id, Utility.log(rate), 0).build();
    NetworkFile file =
        new NetworkFile(
            network,
            List.of(new LinkSpec(rate, null)),
            MapLayout.NONE,
            units,
            ServingOptions.DEFAULTS,
            id);
    StringWriter yaml = new StringWriter();
    file.write(yaml, true);
    for (String written : List.of(SampleTopologies.json(file), yaml.toString())) {
      NetworkFile read = SampleTopologies.open(written).file(0);
      assertThat(read.network().flowIds()).containsExactly(id);
      assertThat(read.network().weight(0)).isEqualTo(rate);
      assertThat(read.links()).isEqualTo(file.links());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "10 Gbps,1e10",
    "10G,1e10",
    "2.5 Gbit/s,2.5e9",
    "155mbps,155e6",
    "1.1 kb/s,1100",
    "1 MB/s,8e6",
    "1 GBPS,1e9",
    "1 Kibit/s,1024",
    "7 bps,7",
    "1e3 Mbps,1e9"
  })
  void readsUnits(String text, double bitsPerSecond) {
    assertThat(NetworkFile.rate("the rate", text, true)).isEqualTo(bitsPerSecond);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "capacity": 92 | "capcity": 92          | line 4, links[0].capcity | did you mean 'capacity'?
          92             | NaN                    | link 'a-b'  | capacity is NaN; give a finite number
          92             | "NaN"                  | link 'a-b'  | give a number
          92             | -1                     | line 4      | give a finite number above 0
          92             | 1e999                  | line 4      | give a finite number above 0
          92             | [92]                   | line 4      | give a single value
          92             | "92 Mbps"              | line 4      | give every rate a unit, or none
          92             | 92, "capacity": 9      | line 4      | twice; keep one
          92,            | 92                     | line 4, column | not valid JSON
          "id": "b-c"    | "id": "a-b"            | line 5      | two links have the id 'a-b'
          "id": "video"  | "id": "backup"         | line 9      | two flows have the id 'backup'
          "id": "video", | ``                     | line 9      | has no id; add one
          ["b-c"]        | ["b-d"]                | flow 'video' | no link 'b-d'; did you mean 'b-c'?
          ["b-c"]        | []                     | line 9      | empty route
          ["b-c"]        | ["b-c", "b-c"]         | line 9      | twice; list it once
          , "sd": 34     | ``                     | line 4      | the prior has no 'sd'
          "min": 1       | "min": 26              | flow 'video' | not below min
          "format": 1    | "format": 2            | line 2      | use a newer Headroom
          "flows"        | "flow"                 | line 7      | did you mean 'flows'?
          "capacity": 92 | "from": "a"            | line 4      | give both or neither
          """)
  void namesThePlaceAndTheCure(String good, String bad, String place, String cure) {
    assertThatThrownBy(() -> SampleTopologies.open(SampleTopologies.NETWORK.replace(good, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("sample: ")
        .hasMessageContainingAll(place, cure);
  }

  @Test
  void errorsInYamlNameItsOwnLine() {
    assertThatThrownBy(
            () ->
                SampleTopologies.open(
                    SampleTopologies.YAML.replace("capacity: 92", "capacity: .nan")))
        .hasMessageContaining("line 5, links[0].capacity");
  }

  @Test
  void aCapacityNeverStandsInForAPrior() {
    NetworkFile file = SampleTopologies.parse("links: [{id: a, capacity: 5}]\nflows: []");
    assertThatThrownBy(file::priors).hasMessageContaining("link 'a' has no prior");
    assertThatThrownBy(file.withoutCapacities()::capacities)
        .hasMessageContaining("link 'a' has no capacity");
  }
}
