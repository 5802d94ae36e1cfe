package org.headroom.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.headroom.api.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as other tools write them. Those under exports/ come from the tools themselves, by the
 * script beside them; those under cases/ are written after the tools' formats.
 */
class ToolExportsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "nx.edgelist",
        "nx-comma.edgelist",
        "nx.multiline-adjlist",
        "nx.gml",
        "nx.graphml",
        "nx.gexf",
        "nx.dot",
        "nx-node-link.json",
        "nx-adjacency.json",
        "nx-cytoscape.json",
        "pandas-edges.csv",
        "pandas-nan.csv",
        "pandas-records.json",
        "graphviz.dot",
        "igraph.gml",
        "igraph.graphml",
        "igraph.dot"
      })
  void anExportWithAttributesKeepsCapacitiesAndWeights(String file) {
    Sample sample = Sample.read(Sample.text("exports/" + file));
    assertThat(sample.edges()).isEqualTo("A-B=10 A-C=99 B-C=40 C-D");
    assertThat(sample.graph().edges())
        .filteredOn(edge -> edge.weight() == 5)
        .extracting(sample::ends)
        .containsExactly("A-C");
  }

  @ParameterizedTest
  @CsvSource({
    "exports/igraph.edgelist,0-1 0-2 1-2 2-3",
    "exports/igraph-matrix.txt,0-1 0-2 1-2 2-3",
    "exports/numpy-matrix.txt,0-1=10 1-2=40",
    "cases/rocketfuel.cch,1-2 2-3"
  })
  void nodesMayOnlyHaveNumbers(String file, String links) {
    assertThat(Sample.read(Sample.text(file)).edges()).isEqualTo(links);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
    graph { edge [bw=5]; a -- {b c}; { edge [bw=7] c -- d } d -- e } # a-b=5 a-c=5 c-d=7 d-e=5
    strict graph { a -- b [bw=1]; b -- a [bw=2] }                    # a-b=2
    graph { a:p:n -- b -- c [label="1G"] /* x */ c [label="C\\nity"] } # C ity-b=1000000000 a-b=1000000000
    graph { a -- b [label="30 m"]; "b" + "" -- -1.5 }                # -1.5-b a-b
    graph { a -- b [label="1G"]; b -- c [capacity=3] }               # a-b b-c=3
    digraph g { rankdir=LR; subgraph cluster { a, b } a -> b [dir=none]; b -> a [dir=both] } # a-b a-b
    a;b;{'capacity': np.float64(2.5), 'note': "it's {, fine", 'path': [1, (2, 3)]} # a-b=2.5
    graph { leaf-1--spine-2 }                                        # leaf-1-spine-2
    New York,Boston,{'capacity': nan}                                # Boston-New York
    """)
  void theCornersOfEachSyntaxAreRead(String text, String links) {
    assertThat(Sample.read(text).edges()).isEqualTo(links);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
    New York Boston {}                  # delimiter
    a b 1 10/b c 1 40                   # --columns weight,capacity
    graph { a -- b [x=<<y>                 # a '<' opens
    graph { a -- "b                     # a quote opens
    graph { a -- b                      # line 1: a node or a '}' is missing
    graph { leaf$1 -- b }               # put quotes around
    source,target,type/a,b,Directed/b,a,Direkted # line 3: 'type' is a direction in some rows
    *Vertices 2/*Edges/1 3              # line 3: there is no node '3'
    ,A,B/A,0,1/B,1                      # line 3: the row is shorter
    nodedef> name VARCHAR/a/edgedef> node1 VARCHAR,node2 VARCHAR/a,a # no format
    """)
  void whatCannotBeReadSaysWhy(String lines, String error) {
    assertThatThrownBy(() -> Sample.read(lines.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(error);
  }

  /** These are the limits that JDK 24 and later have by default. */
  @Test
  void xmlMayHoldAnyNumberOfAmpersands() {
    List<String> limits =
        List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      assertThat(Sample.read(Sample.GRAPHML.replace("Line", "&amp;".repeat(100_001))).capacities())
          .hasSize(2);
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @Test
  void netJsonKeepsItsSpeedsUnderProperties() {
    assertThat(Sample.read(Sample.text("cases/netjson.json")).capacities())
        .containsExactly(54e6, 11e6);
  }

  /** In the texts, ~ ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
    [{"source": "a", "target": "b", "x": {"id": "y", "target": "c", "qos": {"bw": 5}}}] # a-b=5
    [{"source": "a", "target": "b", "capacity": 7, "x": {"speed": 5}}]                  # a-b=7
    [{"source": "a", "target": "b", "speed": {"value": 5, "unit": "kbps"}}]             # a-b=5000
    [{"source": "a", "target": "b", "ports": [{"speed": "9k"}, {"speed": "5k"}]}]       # a-b=5000
    [{"source": "a", "target": "b", "tags": [{"name": "bandwidth", "value": 5}]}]       # a-b=5
    [{"source": "a", "target": "b", "animation": {"speed": "fast"}}]                    # a-b
    topology:~  links: [{endpoints: ["a:1", "b:1"], vars: {qos: {bandwidth: 5}}}]       # a-b=5
    topology:~  links: [{endpoints: [{node: a, vars: {speed: 5}}, {node: b}]}]          # a-b=5
    graph [ node [ id a ] node [ id b ] edge [ source a target b x [ y [ bw 5 ] ] ] ]   # a-b=5
    a b {'properties': {'bandwidth': '5 kbps', 'tags': {1, 2}}}                         # a-b=5000
    """)
  void aSpeedMayLieInANestedObject(String text, String edges) {
    assertThat(Sample.read(text.replace('~', '\n')).edges()).isEqualTo(edges);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<qos><bandwidth>5000</bandwidth><delay>3</delay></qos>",
        "<qos bandwidth='5k'/>",
        "<speed unit='kbps'>5</speed>"
      })
  void graphMlMayHoldASpeedInElementsOfItsOwn(String element) {
    String xml =
        "<graphml><graph><node id='a'/><node id='b'/><edge source='a' target='b'>"
            + "<data key='d'>%s</data></edge></graph></graphml>";
    assertThat(Sample.read(xml.formatted(element)).edges()).isEqualTo("a-b=5000");
  }

  @Test
  void aSpeedThatIsAnObjectWithoutAValueIsRefused() {
    assertThatThrownBy(() -> Sample.read("a b {'bandwidth': {'up': 1, 'down': 9}}"))
        .hasMessageContaining("line 1: the capacity is '{...}'");
  }
}
