package org.headroom.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.headroom.api.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileImportTest {
  private static FileInventory inspect(Path folder, String text) throws IOException {
    return FileInventory.of(
        Files.writeString(folder.resolve("misnamed.dat"), text), ImportRules.DEFAULTS);
  }

  @Test
  void twoGmlEdgesWithoutAMultigraphFlagAreTwoEdges(@TempDir Path folder) throws IOException {
    String gml =
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 LinkSpeedRaw 1e9 ] edge [ source 0 target 1 LinkSpeedRaw 1e10 ] ]";
    FileInventory held = inspect(folder, gml);
    assertThat(SampleTopologies.counts(held, "edges", "edgesWithCapacity", "parallelEdges"))
        .containsExactly(2, 2, 1);
    assertThat(SampleTopologies.open(gml).file(0).capacities()).isEqualTo(Values.of(11e9));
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"start\": {\"version\": \"iperf 3.12\"}, \"intervals\": []}",
        "[{\"ifindex\": 1, \"ifname\": \"lo\"}]",
        "apiVersion: v1\nkind: Pod\n",
        "<html><body>Not found</body></html>",
        "[server]\nport = 80\n",
        "PK\3\4\0\0"
      })
  void everyReaderRefusesAnotherFormatWithItsOwn(String text) {
    InputBytes input = SampleTopologies.input(text);
    NetworkFile network = SampleTopologies.parse(SampleTopologies.NETWORK);
    Map<String, ThrowingCallable> readers =
        Map.of(
            "GraphML, GEXF, GML", () -> SampleTopologies.open(text),
            "'headroom convert'", () -> SampleTopologies.parse(text),
            "a traffic matrix",
                () -> SampleTopologies.open(SampleTopologies.GML, SampleTopologies.flows(text)),
            "JSON Lines", () -> ObservationLog.read(input, network, note -> {}));
    readers.forEach(
        (formats, reader) ->
            assertThatThrownBy(reader)
                .hasMessageContainingAll("in no format that Headroom reads here; give", formats));
  }

  @ParameterizedTest
  @ValueSource(strings = {"line.json", "line.gml", "line.graphml", "line.csv"})
  void aTopologyIsRefusedAsSuchWhereOnlyANetworkFileWillDo(String name) {
    assertThatThrownBy(() -> SampleTopologies.parse(SampleTopologies.text("samples/" + name)))
        .hasMessageContaining("'headroom convert' makes from a topology");
  }

  @Test
  void aNetworkFileWithASlipIsStillToldHowToMendIt() {
    assertThatThrownBy(() -> SampleTopologies.open("{\"linkz\": []}"))
        .hasMessageContaining("did you mean 'links'?");
    assertThatThrownBy(() -> SampleTopologies.open("name: lab\nlinks: [{id: a}]\nflows: []"))
        .hasMessageContaining("line 1, name: a network file has no key 'name'");
  }
}
