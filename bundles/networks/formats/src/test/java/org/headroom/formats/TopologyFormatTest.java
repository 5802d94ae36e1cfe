package org.headroom.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.headroom.api.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyFormatTest {
  static List<String> topologies() {
    return List.of(
        Sample.GRAPHML,
        Sample.GML,
        Sample.SNDLIB,
        Sample.text("samples/sndlib.xml"),
        Sample.REPETITA,
        Sample.NODE_LINK,
        Sample.EDGE_LIST);
  }

  @Test
  void mistakesNameTheirLine() {
    Map<String, String> errors =
        Map.of(
            Sample.GML.replace("target 2", "target 3"),
            "line 9: there is no node '3'",
            Sample.GML.replace("id 2", "id 1"),
            "line 7: two nodes have the id '1'",
            Sample.GRAPHML.replace(">10<", ">-10<"),
            "line 8: the capacity is -10",
            Sample.GRAPHML.replace("</graphml>", ""),
            "not valid XML",
            Sample.SNDLIB.replace("LINKS", "LINK"),
            "line 10: there is no section 'LINK'; did you mean 'LINKS'?",
            Sample.REPETITA.replace("EDGES 2", "EDGES 3"),
            "row 3 of the 3 in EDGES",
            Sample.REPETITA.replace("EDGES 2", "EDGES 1"),
            "line 10: there are more rows than the count",
            Sample.EDGE_LIST.replace("capacity", "capacty"),
            "line 1: there is no column 'capacty'; did you mean 'capacity'?",
            Sample.EDGE_LIST.replace("20", "fast"),
            "line 3: 'capacity' is 'fast'",
            "Dear all,\nhere is the file.\n",
            "no format that Headroom reads");
    errors.forEach(
        (text, error) ->
            assertThatThrownBy(() -> Sample.read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(error));
  }

  @Test
  void nodesThatDifferOnlyInCaseAreNoted() {
    assertThat(Sample.read("source,target\na,b\nB,c\n").notes())
        .anyMatch(note -> note.startsWith("'b' and 'B' are read as two nodes"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,10\nb,c,20\n",
        "0 1 10\n1  2 20\n",
        "Our links\n\nFrom;To;Bandwidth\na;b;10,0\n;;\nb;c;20\n",
        "# src\tdst\tbw\na\tb\t10\nb\tc\t20",
        "source, target, capacity, note\na, \"b\", 10,x\nb, c, 20\n"
      })
  void edgeListsComeInManyShapes(String table) {
    assertThat(Sample.read(table).capacities()).containsExactly(10.0, 20.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      LinkSpeed "2.5" LinkSpeedUnits "G" | 2.5e9
      LinkLabel "2x10Gb/s"               | 2e10
      LinkLabel "10GEx4"                 | 4e10
      LinkLabel "OC192/STM64"            | 9953.28e6
      LinkLabel "STM-4x2"                | 1244.16e6
      LinkLabel "OC-3c"                  | 155.52e6
      LinkLabel "OC3/OC12"               |
      LinkLabel "10-34 Mb/s"             |
      LinkLabel "TAT-14"                 |
      LinkSpeed "10"                     |
      """)
  void aLabelGivesASpeedOnlyIfItNamesOne(String attributes, Double speed) {
    String gml =
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 " + attributes + " ] ]";
    EdgeRecord edge = Sample.read(gml).graph().edges().get(0);
    assertThat(edge.capacity()).isEqualByComparingTo(speed == null ? Double.NaN : speed);
    assertThat(edge.fromText()).isEqualTo(speed != null);
  }

  @ParameterizedTest
  @MethodSource("topologies")
  void everyFormatIsKnownByContentInAnyEncoding(String text) throws IOException {
    String windows = text.replace("\n", "\r\n");
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(text.getBytes(UTF_8));
    }
    List<byte[]> forms =
        new ArrayList<>(List.of(packed.toByteArray(), text.replace('\n', '\r').getBytes(UTF_8)));
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      forms.add(("\ufeff" + windows).getBytes(charset));
    }
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      forms.add(windows.getBytes(charset));
    }
    forms.add(Normalizer.normalize(text, Normalizer.Form.NFD).getBytes(UTF_8));
    for (byte[] form : forms) {
      assertThat(Sample.read(form).edges()).isEqualTo("Zürich-b=10 b-c=20");
    }
  }

  @Test
  void deepNestingIsRefusedInEveryFormat() {
    int deep = 20_000;
    for (String text :
        List.of(
            "{\"graph\": " + "[".repeat(deep),
            "topology:\n  links: " + "[".repeat(deep),
            "graph [ " + "a [ ".repeat(deep),
            "graph [ edge [ " + "a [ ".repeat(deep),
            "a b " + "{'a': ".repeat(100) + "1" + "}".repeat(100),
            "<graphml>" + "<graph><node id='a'>".repeat(deep),
            "<network>" + "<links>".repeat(deep),
            "?SNDlib\nADMISSIBLE_PATHS ( d " + "( ".repeat(deep))) {
      assertThatThrownBy(() -> Sample.read(text)).hasMessageContaining("limit of 64 levels");
    }
  }

  @Test
  void xmlLoadsNothingFromOutside(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "<!ENTITY name \"private\">");
    String using = Sample.GRAPHML.replace("Zürich", "&name;");
    String inline =
        "<!DOCTYPE graphml [<!ENTITY name SYSTEM \"" + other.toUri() + "\">]>\n<graphml ";
    String outside = "<!DOCTYPE graphml SYSTEM \"" + other.toUri() + "\">\n<graphml ";
    assertThatThrownBy(() -> Sample.read(using.replace("<graphml ", inline)))
        .hasMessageContaining("never read");
    assertThatThrownBy(() -> Sample.read(using.replace("<graphml ", outside)))
        .hasMessageContaining("line 10: this is not valid XML")
        .hasMessageNotContaining("private");
    assertThat(Sample.read(Sample.GRAPHML.replace("<graphml ", outside)).capacities()).hasSize(2);
  }

  @Test
  void nodeLinkEdgesMayStandUnderEitherKeyButNotUnderNeither() {
    assertThat(Sample.read(Sample.NODE_LINK.replace("\"links\"", "\"edges\"")).edges())
        .isEqualTo("Zürich-b=10 b-c=20");
    for (String json :
        List.of(Sample.NODE_LINK.replace("\"links\"", "\"wires\""), "{\"nodes\": [{\"id\": 1}]}")) {
      assertThatThrownBy(() -> Sample.read(json))
          .hasMessageContaining("neither 'edges' nor 'links'");
    }
  }

  @Test
  void nodeLinkKeysMayBeSortedAndNodesNeedNoIds() {
    String json =
        """
        {"links": [{"source": 0, "target": 1.0}], "nodes": [{"name": "a"}, {"name": "b"}]}
        """;
    assertThat(Sample.read(json).edges()).isEqualTo("a-b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 a\n2 b\n#\n1 2\n",
        "dl n=3\nformat=edgelist1\ndata:\n1 2\n2 3\n",
        "*Node data\nID\na\n*Tie data\nfrom to\na a\n",
        "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 5\n",
        "c a graph\np sp 2 1\na 1 2 5\n",
        "eth0: mtu 1500\n  inet: [10.0.0.1\n",
        "graph TD\na --> b\n",
        "<network><name>default</name><bridge name='virbr0'/></network>",
        "[  5]   0.00-1.00   sec  2.38 MBytes  20.0 Mbits/sec\n"
      })
  void aFormatThatLooksLikeAnotherIsNotTakenForIt(String text) {
    assertThatThrownBy(() -> Sample.read(text))
        .hasMessageEndingWith("in no format that Headroom reads here; give " + TopologyFormat.ALL);
  }
}
