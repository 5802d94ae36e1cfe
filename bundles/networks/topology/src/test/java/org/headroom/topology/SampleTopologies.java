package org.headroom.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** One small network in every format, and short ways to read text. */
final class SampleTopologies {
  static final String NETWORK =
      """
      {
        "format": 1,
        "links": [
          {"id": "a-b", "capacity": 92, "prior": {"mean": 100, "sd": 34}},
          {"id": "b-c", "capacity": 61, "prior": {"mean": 50, "sd": 17}}
        ],
        "flows": [
          {"id": "backup", "route": ["a-b", "b-c"]},
          {"id": "video", "route": ["b-c"], "weight": 2, "alpha": 1, "min": 1, "max": 25}
        ]
      }
      """;

  static final String YAML =
      """
      # The same network.
      format: 1
      links:
        - id: a-b
          capacity: 92
          prior: {mean: 100, sd: 34}
        - {id: &last b-c, capacity: 61, prior: {mean: 50, sd: 17}}
      flows:
        - &first {id: backup, route: [a-b, *last]}
        - {<<: *first, id: video, route: [b-c], weight: 2, min: 1, max: 25}
      """;

  static final String GRAPHML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="d0" for="graph" attr.name="label"/>
        <key id="d1" for="node" attr.name="label"/>
        <key id="d2" for="edge" attr.name="LinkSpeedRaw"><default>20</default></key>
        <graph edgedefault="undirected">
          <data key="d0">Line</data>
          <edge source="0" target="1"><data key="d2">10</data></edge>
          <node id="0"><data key="d1">Zürich</data></node>
          <node id="1"><data key="d1">b</data></node>
          <node id="2"><data key="d1">c</data></node>
          <edge id="e1" source="1" target="2"/>
        </graph>
      </graphml>
      """;

  static final String GML =
      """
      Creator "a [tool] #1"
      graph [
        Note "R&D ] #
      on two lines"
        node [ id 0 label "Z&#252;rich" graphics [ x 1 y 2 ] ]
        node [ id 1 label "b" ] # a comment
        node [ id 2 label "c" ]
        edge [ source 0 target 1 LinkSpeedRaw 10.0 ]
        edge [ source 1 target 2 LinkSpeedRaw 2e1 ]
      ]
      """;

  static final String SNDLIB =
      """
      ?SNDlib native format; type: network; version: 1.0
      META (
        origin = a "note" (with brackets
      )
      NODES (
        Zürich ( 8.5 47.4 )
        b ( 7.4 46.9 )
        c
      )
      LINKS (
        L1 ( Zürich b ) 10.00 0.00 0.00 0.00 ( 40.00 1.00 )
        L2 ( b c ) 20.00 0.00 0.00 0.00 ( )
      )
      DEMANDS (
        D1 ( Zürich c ) 1 5.00 UNLIMITED
      )
      ADMISSIBLE_PATHS (
        D1 ( P_0 ( L1 L2 ) )
      )
      """;

  static final String SNDLIB_XML =
      """
      <network xmlns="http://sndlib.zib.de/network" version="1.0">
       <networkStructure>
        <nodes><node id="Zürich"/><node id="b"/><node id="c"/></nodes>
        <links>
         <link id="L1"><source>Zürich</source><target>b</target>
          <preInstalledModule><capacity>10</capacity></preInstalledModule>
          <additionalModules><addModule><capacity>40</capacity></addModule></additionalModules>
         </link>
         <link id="L2"><source>b</source><target>c</target>
          <preInstalledModule><capacity>20</capacity></preInstalledModule>
         </link>
        </links>
       </networkStructure>
       <demands>
        <demand id="D1"><source>Zürich</source><target>c</target><demandValue>5</demandValue></demand>
       </demands>
      </network>
      """;

  static final String REPETITA =
      """
      NODES 3
      label x y
      Zürich 0.0 0.0
      b 0.0 0.0
      c 0.0 0.0

      EDGES 2
      label src dest weight bw delay
      edge_0 0 1 10 10 5
      edge_1 1 2 10 20 5
      """;

  static final String NODE_LINK =
      """
      {"nodes": [{"id": 0, "name": "Zürich", "pos": [8.5, 47.4]}, {"id": "b"}, {"id": "c"}],
       "links": [{"source": 0, "target": "b", "capacity": 10, "ecmp": {"uni": 1}},
                 {"source": "b", "target": "c", "capacity": 20}],
       "graph": {"demands": {"0": {"c": 5}}, "stats": {"demands": 6}}}
      """;

  static final String EDGE_LIST = "source,target,capacity\nZürich,b,10\nb,c,20\n";

  static final List<String> TOPOLOGIES =
      List.of(GRAPHML, GML, SNDLIB, SNDLIB_XML, REPETITA, NODE_LINK, EDGE_LIST);

  private SampleTopologies() {}

  static InputBytes input(String text) {
    return new InputBytes("sample", text.getBytes(UTF_8));
  }

  /** A file under the tests' resources. */
  static InputBytes resource(String path) {
    try (InputStream in = SampleTopologies.class.getResourceAsStream("/" + path)) {
      return new InputBytes(path, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static NetworkSource open(String text) {
    return open(text, ImportRules.DEFAULTS);
  }

  static NetworkSource open(String text, ImportRules rules) {
    return NetworkSource.open(input(text), rules);
  }

  static ImportRules flows(String table) {
    return ImportRules.DEFAULTS.withFlowsFile(new InputBytes("flows", table.getBytes(UTF_8)));
  }

  static NetworkFile parse(String text) {
    return NetworkFile.parse(text.getBytes(UTF_8), InputLimits.FILES);
  }

  static String json(NetworkFile file) throws IOException {
    StringWriter out = new StringWriter();
    file.writeJson(out);
    return out.toString();
  }

  static List<String> route(NetworkFile file, String flow) {
    return RoundWriter.route(file.network(), file.network().flow(flow));
  }
}
