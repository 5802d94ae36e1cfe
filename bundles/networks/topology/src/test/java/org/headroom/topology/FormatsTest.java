package org.headroom.topology;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Values;
import org.headroom.common.TextDecoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  static List<String> topologies() {
    return SampleTopologies.TOPOLOGIES;
  }

  private static FileInventory inspect(Path folder, String text) throws IOException {
    return FileInventory.of(
        Files.writeString(folder.resolve("misnamed.dat"), text), ImportRules.DEFAULTS);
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
      NetworkFile file =
          NetworkSource.open(new InputBytes("x", form), ImportRules.DEFAULTS).file(0);
      assertThat(file.layout().nodes())
          .extracting(MapLayout.Node::id)
          .containsExactly("Zürich", "b", "c");
      assertThat(file.capacities()).isEqualTo(Values.of(10, 20));
      assertThat(file.network().routes().size(0)).isEqualTo(2);
    }
  }

  @Test
  void xmlMayDeclareItsEncodingAndACodePageIsNotGuessedSilently() {
    byte[] polish =
        SampleTopologies.GRAPHML
            .replace("UTF-8", "ISO-8859-2")
            .replace("Zürich", "Łódź")
            .getBytes(Charset.forName("ISO-8859-2"));
    assertThat(TextDecoder.decode(polish, note -> {})).contains("Łódź");
    assertThat(
            NetworkSource.open(
                    new InputBytes("x", SampleTopologies.EDGE_LIST.getBytes(ISO_8859_1)),
                    ImportRules.DEFAULTS)
                .notes())
        .anyMatch(note -> note.contains("Windows-1252"));
  }

  @Test
  void oneBadByteDoesNotTurnUtf8IntoACodePage() {
    byte[] bytes = SampleTopologies.EDGE_LIST.getBytes(UTF_8);
    bytes[bytes.length - 5] = (byte) 0xe9;
    assertThatThrownBy(() -> TextDecoder.decode(bytes, note -> {}))
        .hasMessageContaining("line 3: a byte is not UTF-8");
  }

  @Test
  void nodesThatDifferOnlyInCaseAreNoted() {
    assertThat(SampleTopologies.open("source,target\na,b\nB,c\n").notes())
        .anyMatch(note -> note.startsWith("'b' and 'B' are read as two nodes"));
  }

  @Test
  void twoGmlEdgesWithoutAMultigraphFlagAreTwoEdges(@TempDir Path folder) throws IOException {
    String gml =
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 LinkSpeedRaw 1e9 ] edge [ source 0 target 1 LinkSpeedRaw 1e10 ] ]";
    assertThat(inspect(folder, gml))
        .extracting(
            FileInventory::edges, FileInventory::edgesWithCapacity, FileInventory::parallelEdges)
        .containsExactly(2, 2, 1);
    assertThat(SampleTopologies.open(gml).file(0).capacities()).isEqualTo(Values.of(11e9));
  }

  @Test
  void nodeLinkEdgesMayStandUnderEitherKeyButNotUnderNeither() throws IOException {
    assertThat(
            SampleTopologies.json(
                SampleTopologies.open(SampleTopologies.NODE_LINK.replace("\"links\"", "\"edges\""))
                    .file(0)))
        .isEqualTo(
            SampleTopologies.json(SampleTopologies.open(SampleTopologies.NODE_LINK).file(0)));
    assertThatThrownBy(
            () ->
                SampleTopologies.open(SampleTopologies.NODE_LINK.replace("\"links\"", "\"wires\"")))
        .hasMessageContaining("neither 'edges' nor 'links'");
    assertThatThrownBy(() -> SampleTopologies.open("{\"nodes\": [{\"id\": 1}]}"))
        .hasMessageContaining("neither 'edges' nor 'links'");
  }

  @Test
  void nodeLinkKeysMayBeSortedAndNodesNeedNoIds() {
    NetworkFile file =
        SampleTopologies.open(
                "{\"links\": [{\"source\": 0, \"target\": 1.0}], \"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}]}")
            .file(0);
    assertThat(file.network().linkIds()).containsExactly("a-b");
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
  void aLabelGivesASpeedOnlyIfItNamesOne(String attributes, Double speed, @TempDir Path folder)
      throws IOException {
    String gml =
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 " + attributes + " ] ]";
    assertThat(SampleTopologies.open(gml).file(0).links().get(0).capacity()).isEqualTo(speed);
    assertThat(inspect(folder, gml).edgesWithCapacity()).isZero();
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
    assertThat(SampleTopologies.open(table).file(0).capacities()).isEqualTo(Values.of(10, 20));
  }

  @Test
  void repetitaFindsItsDemandsBesideIt(@TempDir Path folder) throws IOException {
    Path graph = Files.writeString(folder.resolve("Line.graph"), SampleTopologies.REPETITA);
    Path first =
        Files.writeString(
            folder.resolve("Line.0000.demands"), "DEMANDS 1\nlabel src dest bw\nd 0 2 7\n");
    Files.writeString(folder.resolve("Line.0001.demands"), "DEMANDS 0\nlabel src dest bw\n");
    Files.writeString(folder.resolve("Line2.demands"), "DEMANDS 0\nlabel src dest bw\n");
    assertThat(NetworkSource.companion(graph)).contains(first);
    assertThat(NetworkSource.open(graph, ImportRules.DEFAULTS).file(0).network().weight(0))
        .isEqualTo(7);
    assertThatThrownBy(() -> NetworkSource.open(first, ImportRules.DEFAULTS))
        .hasMessageContaining("name the .graph file");
  }

  @Test
  void mistakesNameTheirLine() {
    Map<String, String> errors =
        Map.of(
            SampleTopologies.GML.replace("target 2", "target 3"),
            "line 9: there is no node '3'",
            SampleTopologies.GML.replace("id 2", "id 1"),
            "line 7: two nodes have the id '1'",
            SampleTopologies.GRAPHML.replace(">10<", ">-10<"),
            "line 8: the capacity is -10",
            SampleTopologies.GRAPHML.replace("</graphml>", ""),
            "not valid XML",
            SampleTopologies.SNDLIB.replace("LINKS", "LINK"),
            "line 10: there is no section 'LINK'; did you mean 'LINKS'?",
            SampleTopologies.REPETITA.replace("EDGES 2", "EDGES 3"),
            "row 3 of the 3 in EDGES",
            SampleTopologies.REPETITA.replace("EDGES 2", "EDGES 1"),
            "line 10: there are more rows than the count",
            SampleTopologies.EDGE_LIST.replace("capacity", "capacty"),
            "line 1: there is no column 'capacty'; did you mean 'capacity'?",
            SampleTopologies.EDGE_LIST.replace("20", "fast"),
            "line 3: 'capacity' is 'fast'",
            "Dear all,\nhere is the file.\n",
            "no format that Headroom reads");
    errors.forEach(
        (text, error) ->
            assertThatThrownBy(() -> SampleTopologies.open(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(error));
  }
}
