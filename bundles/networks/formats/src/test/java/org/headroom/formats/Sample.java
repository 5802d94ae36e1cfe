package org.headroom.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.text.DecodedText;
import org.headroom.text.FileLimits;
import org.headroom.text.RateParser;

/** A topology as it was read, with its notes. */
record Sample(Topology graph, List<String> notes) {
  static final String GRAPHML = text("samples/line.graphml");
  static final String GML = text("samples/line.gml");
  static final String SNDLIB = text("samples/sndlib.txt");
  static final String REPETITA = text("samples/line.graph");
  static final String NODE_LINK = text("samples/line.json");
  static final String EDGE_LIST = text("samples/line.csv");

  static String text(String resource) {
    try {
      return Files.readString(Path.of("src/test/resources", resource));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Sample read(String text) {
    return read(text.getBytes(UTF_8));
  }

  static Sample read(byte[] content) {
    List<String> notes = new ArrayList<>();
    DecodedText text =
        DecodedText.decode(content, FileLimits.BYTES, TopologyFormat.ALL, notes::add);
    TopologyFormat format = TopologyFormat.of(text, ReadingOptions.NONE);
    return new Sample(format.read(text, ReadingOptions.NONE, notes::add), notes);
  }

  /** Each edge as its ends in alphabetical order and its capacity, such as "A-B=10". */
  String edges() {
    return graph.edges().stream()
        .map(
            edge ->
                ends(edge) + (edge.capacity() > 0 ? "=" + RateParser.plain(edge.capacity()) : ""))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  String ends(EdgeRecord edge) {
    return Stream.of(edge.from(), edge.to())
        .map(id -> graph.nodes().get(graph.node(id)).name())
        .sorted()
        .collect(Collectors.joining("-"));
  }

  List<Double> capacities() {
    return graph.edges().stream().map(EdgeRecord::capacity).toList();
  }
}
