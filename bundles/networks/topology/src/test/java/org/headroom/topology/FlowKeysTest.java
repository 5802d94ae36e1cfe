package org.headroom.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Group;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys of a flow that name a listener, or two nodes in place of a route. */
class FlowKeysTest {
  private static final String LINKS =
      "links: [{id: ab, from: a, to: b}, {id: bc, from: b, to: c}, {id: xy, from: x, to: y}]\n";
  private static final String PROXY =
      """
    links: [{id: uplink}, {id: quota, prior: {mean: 20, sd: 15}}]
    flows:
      - {id: backup, route: [uplink], listen: 1081}
      - {id: plain, route: [uplink]}
      - {id: fetch, route: [uplink], listen: "localhost:1081", direction: Down, paused: true}
      - {id: crawl, route: [quota], listen: 0.0.0.0:8081, password: open-sesame,
         target: "HTTPS://api.example.org/v1", refusal: Slow down}
    """;

  @Test
  void attributesAndCurvesAreWrittenAsTheyWereRead() throws IOException {
    String text =
        """
        links:
          - {id: a, curve: "ramp:knee=0.5", attributes: {medium: radio}}
        flows:
          - {id: f, attributes: {rtt: 0.020, note: 'say "hi"'}}
          - {id: g, attributes: {rtt: null}}
        """;
    StringWriter out = new StringWriter();
    NetworkFile.parse(text.getBytes(UTF_8), InputLimits.FILES).writeJson(out);
    NetworkFile read = NetworkFile.parse(out.toString().getBytes(UTF_8), InputLimits.FILES);

    assertThat(read.network().flowAttributes(0))
        .containsOnly(entry("rtt", "0.020"), entry("note", "say \"hi\""));
    assertThat(read.network().flowAttributes(1)).isEmpty();
    assertThat(read.network().linkAttributes(0)).containsOnly(entry("medium", "radio"));
    assertThat(Scenario.draw(read, 1, 0.3, 1).world().curves())
        .containsOnly(entry("a", "ramp:knee=0.5"));
    assertThat(read.withoutCapacities().links().get(0).curve()).isEmpty();
  }

  @Test
  void listenersAreReadAndWrittenBack() throws IOException {
    NetworkFile file = SampleTopologies.parse(PROXY);
    assertThat(file.listeners())
        .containsExactly(
            entry(
                "backup",
                new FlowListener(
                    "127.0.0.1", 1081, null, FlowListener.Direction.UP, null, "", false)),
            entry(
                "fetch",
                new FlowListener(
                    "127.0.0.1", 1081, null, FlowListener.Direction.DOWN, null, "", true)),
            entry(
                "crawl",
                new FlowListener(
                    "0.0.0.0",
                    8081,
                    "open-sesame",
                    FlowListener.Direction.UP,
                    URI.create("https://api.example.org/v1"),
                    "Slow down",
                    false)));
    StringWriter yaml = new StringWriter();
    file.write(yaml, true);
    for (String written : List.of(yaml.toString(), SampleTopologies.json(file))) {
      assertThat(SampleTopologies.open(written).file(0).listeners()).isEqualTo(file.listeners());
    }
  }

  @Test
  void groupsAndMaximaAreReadInAnyOrderAndWrittenBack() throws IOException {
    NetworkFile file =
        SampleTopologies.parse(
            """
    links: [{id: a, max: 20}, {id: b}]
    flows: [{id: f, route: [a], group: pc}, {id: g, route: [b]}]
    groups: [{id: pc, group: home}, {id: home, weight: 2}, {id: empty}]
    """);
    for (NetworkFile read : List.of(file, SampleTopologies.parse(SampleTopologies.json(file)))) {
      assertThat(read.network().flowIds()).containsExactly("f", "g");
      assertThat(read.network().utility(0).group())
          .isEqualTo(new Group("pc", 1, new Group("home", 2, null)));
      assertThat(read.network().rules().groups()).containsOnlyKeys("pc", "home", "empty");
      assertThat(read.network().rules().linkMaxima()).containsExactly(entry("a", 20.0));
    }
    assertThatThrownBy(
            () ->
                SampleTopologies.parse("groups: [{id: a, group: b}, {id: b, group: a}]\nflows: []"))
        .hasMessageContainingAll("line 1", "within itself");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    ''                         | weight: 2                          | shared
    links: [{id: a}]           | weight: 2                          | a
    links: [{id: a}, {id: b}]  | weight: 2                          | shared
    links: [{id: a}]           | listen: 1, direction: down         | a
    links: [{id: uplink}]      | listen: 1, direction: down         | downlink
    ''                         | listen: 1                          | uplink
    ''                         | listen: 1, target: "http://H:80/v" | h
    """)
  void aFlowWithoutARouteGetsALink(String links, String keys, String link) {
    NetworkFile file = SampleTopologies.parse(links + "\nflows: [{id: f, " + keys + "}]");
    assertThat(SampleTopologies.route(file, "f")).containsExactly(link);
  }

  @Test
  void otherFlowsDoNotInheritListeners() {
    assertThat(
            SampleTopologies.open(PROXY, SampleTopologies.flows("id,route\nbackup,quota\n"))
                .file(0)
                .listeners())
        .isEmpty();
  }

  @Test
  void onlyLinksWithoutAPriorGetTheDefault() {
    assertThat(SampleTopologies.parse(PROXY).withDefaultPriors(link -> new Estimate(7, 5)).priors())
        .containsExactly(new Estimate(7, 5), new Estimate(20, 15));
  }

  @Test
  void flowsBetweenNodesAreRoutedAndKeepTheirOrder() {
    NetworkFile file =
        SampleTopologies.open(
                "flows: [{id: first, route: [xy]}, {id: back, source: c, target: a, weight: 2}, {id: last, route: [ab]}]\n"
                    + LINKS
                    + "nodes: [y, x, c, b, a]")
            .file(0);
    assertThat(file.network().flowIds()).containsExactly("first", "back", "last");
    assertThat(SampleTopologies.route(file, "back")).containsExactly("bc", "ab");
    assertThat(SampleTopologies.route(file, "last")).containsExactly("ab");
    assertThat(file.network().weight(1)).isEqualTo(2);
  }

  @Test
  void maxMinIsAWordInFilesAndTables() throws IOException {
    NetworkFile file =
        SampleTopologies.parse(LINKS + "flows: [{id: f, route: [ab], alpha: Max-Min}]");
    assertThat(file.network().utility(0).isMaxMin()).isTrue();
    String written = SampleTopologies.json(file);
    assertThat(written).contains("\"alpha\": \"max-min\"");
    assertThat(
            SampleTopologies.open(written, SampleTopologies.flows("route,alpha\nbc,MAX-MIN\n"))
                .file(0)
                .network()
                .utility(0)
                .isMaxMin())
        .isTrue();
  }

  @Test
  void aSmallFileCannotAskForHugeRoutes() {
    String line =
        IntStream.range(0, 200)
            .mapToObj(i -> "{id: l%s, from: %s, to: %s}".formatted(i, i, i + 1))
            .toList()
            .toString();
    String flows =
        IntStream.range(0, 200)
            .mapToObj(i -> "{id: f%s, source: 0, target: 200}".formatted(i))
            .toList()
            .toString();
    byte[] file = ("links: " + line + "\nflows: " + flows).getBytes(UTF_8);
    assertThatThrownBy(() -> NetworkFile.parse(file, new InputLimits(20_000, 1000, 1000)))
        .hasMessageContaining("limit of 5000 hops");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    source: a                                             | only one of 'source' and 'target'
    weight: 2                                             | give its 'route'
    route: [ab], group: x                                 | there is no group 'x'
    route: [ab], paused: true                             | 'paused' and no 'listen'
    route: [ab], listen: 2, paused: maybe                 | true or false
    source: a, target: q                                  | there is no node 'q'
    source: a, target: x                                  | no path
    source: a, target: a                                  | also its target
    route: [ab], target: "http://h"                       | or 'listen' if the target is a URL
    route: [ab], direction: up                            | no 'listen'
    route: [ab], alpha: 1e999                             | or max-min
    route: [ab], listen: 0                                | from 1 to 65535
    route: [ab], listen: 65536                            | from 1 to 65535
    route: [ab], listen: "0.0.0.0:80"                     | add a 'password'
    route: [ab], listen: "256.0.0.1:80"                   | an address with one
    route: [ab], listen: 2, password: secret              | give 8 to 255
    route: [ab], password: secret-enough                  | 'password' and no 'listen'
    route: [ab], listen: 127.0.0.2:1, direction: down     | the same address
    route: [ab], listen: 1                                | flow 'g' listens on port 1 too
    route: [ab], listen: 2, direction: both               | give up or down
    route: [ab], listen: 2, target: api.example.org       | needs http or https
    route: [ab], listen: 2, target: "http://me:secret@h"  | holds a user
    route: [ab], listen: 2, target: "http://h/?k=secret"  | a query
    route: [ab], listen: 2, target: "http://me:secret@ h" | not a URL
    route: [ab], listen: 2, refusal: 418                  | needs 'listen' and a 'target'
    route: [ab], listen: 2, target: "http://h", refusal: 9 | give an HTTP status
    source: a, target: c, listen: 2                       | give a 'route'
    """)
  void aMistakeNamesTheFlowAndNeverAPassword(String keys, String message) {
    assertThatThrownBy(
            () ->
                SampleTopologies.parse(
                    LINKS + "flows: [{id: g, route: [ab], listen: 1}, {id: f, " + keys + "}]"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 2", "flow 'f'", message)
        .hasMessageNotContaining("secret");
  }
}
