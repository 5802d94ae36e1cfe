package org.headroom.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.formats.ReadingOptions;
import org.headroom.text.RateParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other tools' files become the links and the routes that they mean. */
class ImportedRoutesTest {
  private static final String A_TO_C = "id,source,target\nf,A,C\n";

  private static NetworkSource open(String file, InputBytes flows, ReadingOptions options) {
    return NetworkSource.open(
        SampleTopologies.resource(file), new ImportRules(0, flows, false, false, false, options));
  }

  private static NetworkSource openCase(String file, String flows) {
    return open("cases/" + file, SampleTopologies.resource("cases/" + flows), ReadingOptions.NONE);
  }

  /** Each link as its ends in alphabetical order and its capacity, such as "A-B=10". */
  private static String links(NetworkFile file) {
    return IntStream.range(0, file.links().size())
        .mapToObj(
            link -> {
              MapLayout.Ends ends = file.layout().ends().get(link);
              Double capacity = file.links().get(link).capacity();
              return Stream.of(ends.from(), ends.to())
                      .map(node -> file.layout().nodes().get(node).id())
                      .sorted()
                      .collect(Collectors.joining("-"))
                  + (capacity == null ? "" : "=" + RateParser.plain(capacity));
            })
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private static List<Double> capacitiesOnRoute(NetworkSource source, String flow) {
    NetworkFile file = source.file(0);
    return SampleTopologies.route(file, flow).stream()
        .map(link -> file.links().get(file.network().link(link)).capacity())
        .toList();
  }

  private static String notes(NetworkSource source) {
    return String.join("\n", source.notes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    exports/nx-bare.edgelist     |                 | A-B A-C B-C C-D          | 1 | read as source, target
    exports/nx-weighted.edgelist |                 | A-B=1 A-C=5 B-C=1 C-D=1  | 1 | --columns weight
    exports/nx-weighted.edgelist | weight          | A-B A-C B-C C-D          | 2 | routing weights
    exports/nx-columns.edgelist  | weight,capacity | A-B=10 A-C=99 B-C=40 C-D | 2 | undirected
    exports/nx.adjlist           |                 | A-B A-C B-C C-D          | 1 | its neighbours
    exports/nx.net               |                 | A-B A-C B-C C-D          | 2 | its routing weight
    exports/igraph.net           | capacity        | A-B=1 A-C=5 B-C=1 C-D=1  | 1 | hop count
    exports/igraph.ncol          | weight          | A-B A-C B-C C-D          | 2 | routing weights
    exports/igraph.lgl           |                 | A-B A-C B-C C-D          | 2 | its routing weight
    exports/pandas-matrix.csv    |                 | A-B=10 B-C=40            | 2 | is symmetric
    cases/gephi-matrix.csv       |                 | A-B=10 B-C=40 B-C=7      | 2 | not symmetric
    cases/gephi-adjacency.csv    |                 | A-B A-B B-C B-C          | 2 | read as directed
    cases/gephi.gexf             |                 | A-B=10 B-C=40            | 2 | 1 directed edge
    cases/gephi.json             |                 | A-B=10 B-C=40            | 2 | 2 directed edges
    cases/yed.gml                |                 | A-B=10000000 B-C=40000000 | 2 | 1 directed edge
    cases/d3-names.json          |                 | A-B=10 B-C=40            | 2 | read as names
    cases/d3-laid-out.json       |                 | A-B=10 B-C=40            | 2 | undirected
    cases/nodelink-index-strings.json |            | A-B=10 B-C=40            | 2 | read as positions
    cases/clab.dot               |                 | A-B B-C                  | 2 | undirected
    cases/lab.clab.yml           |                 | A-B=10 B-C=40            | 2 | one end in the lab
    cases/topology-data.json     |                 | A-B B-C                  | 2 | undirected
    cases/sndlib-one-line.txt    |                 | A-B=10 B-C=40            | 2 | own 2 flows replaced
    cases/zero-capacity.csv      |                 | A-B=10 A-C B-C=40        | 1 | 1 edge with a capacity of 0
    """)
  void theNotesSayWhichReadingWasTaken(
      String file, String columns, String links, int hops, String note) {
    NetworkSource source =
        open(
            file,
            SampleTopologies.input(A_TO_C),
            new ReadingOptions(columns == null ? List.of() : List.of(columns.split(",")), null));
    assertThat(links(source.file(0))).isEqualTo(links);
    assertThat(SampleTopologies.route(source.file(0), "f")).hasSize(hops);
    assertThat(notes(source)).contains(note);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grid.edgelist",
        "grid-bare.edgelist",
        "grid.adjlist",
        "grid.gml",
        "grid.graphml",
        "grid.json",
        "grid.csv"
      })
  void aTupleNamesItsNodeHoweverItIsWritten(String file) {
    NetworkFile read =
        open(
                "exports/" + file,
                SampleTopologies.input("id;source;target\nf;(0, 0);0,2\n"),
                ReadingOptions.NONE)
            .file(0);
    assertThat(read.layout().nodes()).hasSize(3);
    assertThat(SampleTopologies.route(read, "f")).hasSize(2);
  }

  @Test
  void aNameComesBeforeAnIdUnlessOnlyIdsFit() {
    NetworkSource byName = openCase("nx-numeric-labels.gml", "flow-2-3.csv");
    assertThat(capacitiesOnRoute(byName, "x")).containsExactly(100.0);
    assertThat(notes(byName))
        .contains("'2' is the name of one node and the id of another", "read as names");
    NetworkSource byId =
        open(
            "cases/nx-numeric-labels.gml",
            SampleTopologies.input("id,source,target\nx,0,2\n"),
            ReadingOptions.NONE);
    assertThat(capacitiesOnRoute(byId, "x")).containsExactly(10.0, 100.0);
    assertThat(notes(byId)).contains("read as ids");
  }

  @Test
  void gephisTypeGivesTheDirection() {
    NetworkSource source = openCase("gephi-directed.csv", "ab-flows.csv");
    assertThat(capacitiesOnRoute(source, "up")).containsExactly(10.0);
    assertThat(capacitiesOnRoute(source, "down")).containsExactly(100.0);
    assertThat(
            links(
                SampleTopologies.open("source,target,type,time\na,b,fibre,1\nb,a,fibre,2\n")
                    .file(0)))
        .isEqualTo("a-b");
  }

  @Test
  void edgesListedBothWaysAreNotSummedSilently() {
    assertThat(links(SampleTopologies.open("a b 10\nb a 100\n").file(0)))
        .isEqualTo("a-b=10 a-b=100");
    assertThat(links(SampleTopologies.open("a b {}\nb a {}\nb c {}\n").file(0)))
        .isEqualTo("a-b a-b b-c");
    String table = "source,target,capacity\na,b,10\nb,a,100\n";
    assertThat(notes(SampleTopologies.open(table))).contains("lists edges both ways", "--directed");
    assertThat(
            links(
                SampleTopologies.open(
                        table,
                        new ImportRules(
                            0, null, false, false, false, new ReadingOptions(List.of(), true)))
                    .file(0)))
        .isEqualTo("a-b=10 a-b=100");
  }

  @Test
  void rocketfuelsNumbersAreWeightsOfArcs() {
    NetworkSource source = open("cases/rocketfuel-weights.intra", null, ReadingOptions.NONE);
    assertThat(source.file(0).links()).hasSize(4).allMatch(link -> link.capacity() == null);
    assertThat(notes(source)).contains("4 directed edges", "the file's routing weights");
  }

  @Test
  void endsThatCouldBePositionsGetANote() {
    NetworkSource source = open("cases/nodelink-ambiguous.json", null, ReadingOptions.NONE);
    assertThat(links(source.file(0))).isEqualTo("0-1 1-2");
    assertThat(notes(source)).contains("read as ids; they could also be positions");
  }

  @Test
  void yedsLabelsAreNamesAndSpeeds() {
    NetworkSource source = openCase("yed-labels.graphml", "office-depot.csv");
    assertThat(capacitiesOnRoute(source, "sync")).containsExactly(1e9, 1e8);
    assertThat(source.file(0).units()).isTrue();
    assertThat(notes(source)).contains("2 undirected edges");
  }

  @Test
  void gmlMayUseHtmlEntities() {
    assertThat(capacitiesOnRoute(openCase("entities.gml", "entities-flows.csv"), "f"))
        .containsExactly(10.0);
  }

  @ParameterizedTest
  @CsvSource({
    "cases/sndlib-matrix.xml,A_C,A_B",
    "cases/sndlib-one-line.txt,A_C,A_B",
    "cases/traffic-matrix.csv,A->C,A->B",
    "exports/pandas-traffic.csv,A->C,A->B"
  })
  void aTrafficMatrixGivesWeightedFlows(String matrix, String heavy, String light) {
    for (String topology : List.of("cases/sndlib-net.xml", "cases/abc.csv")) {
      Network network =
          open(topology, SampleTopologies.resource(matrix), ReadingOptions.NONE).file(0).network();
      assertThat(network.flowIds()).containsExactlyInAnyOrder(heavy, light);
      assertThat(network.weight(network.flow(heavy))).isEqualTo(3);
      assertThat(network.routes().size(network.flow(heavy))).isEqualTo(2);
      assertThat(network.weight(network.flow(light))).isEqualTo(1);
    }
  }

  @Test
  void yamlInBracesMayFollowAComment() {
    assertThat(links("cases/comment-first.yaml")).isEqualTo(List.of(new LinkSpec(3.0, null)));
  }

  private static List<LinkSpec> links(String file) {
    return open(file, null, ReadingOptions.NONE).file(0).links();
  }
}
