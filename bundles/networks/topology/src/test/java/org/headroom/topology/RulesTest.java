package org.headroom.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.stream.IntStream;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.formats.ReadingOptions;
import org.junit.jupiter.api.Test;

class RulesTest {
  private static final String TWINS = "source,target,capacity\na,b,1\nb,a,10\nb,c,5\nc,c,9\nx,y,\n";
  private static final String TRIANGLE = "source,target,weight\na,b,1\nb,c,1\na,c,5\n";
  private static final String ONE_FLOW = "id,source,target\nf,a,c\n";

  private static void assertNoted(NetworkSource source, String... parts) {
    assertThat(String.join("\n", source.notes())).contains(parts);
  }

  @Test
  void parallelEdgesMergeAndEachRuleIsReported() {
    NetworkSource source = SampleTopologies.open(TWINS);
    assertThat(source.file(0).network().linkIds()).containsExactly("a-b", "b-c", "x-y");
    assertThat(source.file(0).withExpectedCapacities().capacities()).isEqualTo(Values.of(11, 5, 5));
    assertNoted(
        source,
        "1 parallel edge merged",
        "1 self-loop left out",
        "2 disconnected parts",
        "both directions share",
        "by hop count",
        "50 flows generated",
        "no capacity for 1 of 3 links: expected to be the median of the others, 5");
  }

  @Test
  void parallelLinksThatAreKeptTakeFlowsInTurn() {
    Network network =
        SampleTopologies.open(
                TWINS, new ImportRules(10, null, true, false, false, ReadingOptions.NONE))
            .file(0)
            .network();
    assertThat(network.linkIds()).containsExactly("a-b", "b-a", "b-c", "x-y");
    assertThat(IntStream.range(0, 4).map(network.crossings()::size)).containsExactly(5, 5, 10, 0);
  }

  @Test
  void duplexGivesEachDirectionItsOwnLink() {
    NetworkFile file =
        SampleTopologies.open(
                TRIANGLE,
                new ImportRules(
                    0,
                    SampleTopologies.input("source,target\nc,a\n"),
                    false,
                    true,
                    false,
                    ReadingOptions.NONE))
            .file(0);
    assertThat(file.network().linkCount()).isEqualTo(6);
    assertThat(SampleTopologies.route(file, "c->a")).containsExactly("c->b", "b->a");
  }

  @Test
  void routesFollowWeightsUnlessToldNotTo() {
    assertThat(
            SampleTopologies.route(
                SampleTopologies.open(TRIANGLE, SampleTopologies.flows(ONE_FLOW)).file(0), "f"))
        .containsExactly("a-b", "b-c");
    ImportRules byHops =
        new ImportRules(
            0, SampleTopologies.input(ONE_FLOW), false, false, true, ReadingOptions.NONE);
    assertThat(SampleTopologies.route(SampleTopologies.open(TRIANGLE, byHops).file(0), "f"))
        .containsExactly("a-c");
  }

  @Test
  void demandsThatCannotBeFlowsAreCounted() {
    NetworkSource source =
        SampleTopologies.open(
            SampleTopologies.REPETITA,
            SampleTopologies.flows(
                "DEMANDS 5\nlabel src dest bw\nd 0 2 3\nd 0 2 4\nzero 0 1 0\nself 1 1 5\nupstream 2 0 5\n"));
    assertThat(source.file(0).network().flowIds()).containsExactly("d", "d#2");
    assertNoted(
        source,
        "1 demand of zero left out",
        "1 demand from a node to itself left out",
        "1 demand with no path left out");
  }

  @Test
  void aFlowTableGivesEndsOrRoutes() {
    NetworkFile file =
        SampleTopologies.open(
                SampleTopologies.GML,
                SampleTopologies.flows(
                    "id;from;to;route;weight;max (Mbps)\nf;Zürich;2;;2,5;1,5\ng;;;b-c | Zürich-b;;\n"))
            .file(0);
    assertThat(file.network().utility(0)).isEqualTo(new Utility(2.5, 1, 0, 1.5e6));
    assertThat(SampleTopologies.route(file, "f")).containsExactly("Zürich-b", "b-c");
    assertThat(SampleTopologies.route(file, "g")).containsExactly("b-c", "Zürich-b");
  }

  @Test
  void mistakesInAFlowTableNameItAndTheLine() {
    assertThatThrownBy(
            () ->
                SampleTopologies.open(
                    SampleTopologies.GML, SampleTopologies.flows("source,target\nb,Zurich\n")))
        .hasMessageStartingWith("flows: line 2: there is no node 'Zurich'; did you mean 'Zürich'?");
    assertThatThrownBy(
            () -> SampleTopologies.open(TRIANGLE, SampleTopologies.flows(ONE_FLOW + "f,a,b\n")))
        .hasMessageContaining("line 3: two flows have the id 'f'");
    assertThatThrownBy(
            () -> SampleTopologies.open(SampleTopologies.NETWORK, SampleTopologies.flows(ONE_FLOW)))
        .hasMessageContaining("give each flow a 'route'");
  }

  @Test
  void aNetworkFileCanTakeOtherFlowsAndKeepsItsDirections() throws IOException {
    String converted =
        SampleTopologies.json(
            SampleTopologies.open(
                    TRIANGLE, new ImportRules(1, null, false, true, false, ReadingOptions.NONE))
                .file(0));
    NetworkSource source =
        SampleTopologies.open(converted, SampleTopologies.flows("source,target\nc,a\n"));
    assertThat(SampleTopologies.route(source.file(0), "c->a")).containsExactly("c->a");
    assertNoted(source, "own 1 flow replaced");
  }

  @Test
  void neighboursGetFlowsOnlyIfThereAreNoOthers() {
    assertThat(
            SampleTopologies.open("source,target\na,b\nb,c\nc,a\n")
                .file(0)
                .network()
                .routes()
                .entries())
        .isEqualTo(50);
    assertThat(
            SampleTopologies.open(
                    "source,target\na,b\nb,c\nc,a\nc,d\n", ImportRules.DEFAULTS.withFlows(50))
                .file(0)
                .network()
                .routes()
                .entries())
        .isEqualTo(100);
  }

  @Test
  void repeatedLabelsAreToldApart() {
    NetworkSource source = SampleTopologies.open(SampleTopologies.GML.replace("\"c\"", "\"b\""));
    assertThat(source.file(0).layout().nodes())
        .extracting(MapLayout.Node::id)
        .containsExactly("Zürich", "b#1", "b#2");
    assertNoted(source, "share a label");
  }
}
