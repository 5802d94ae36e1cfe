package org.headroom.formats;

import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.headroom.text.DecodedText;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;
import org.headroom.text.XmlCursor;

/** The formats that hold a network, told apart by content alone. */
public enum TopologyFormat {
  NETWORK_FILE("network file"),
  GRAPHML("GraphML"),
  GML("GML"),
  SNDLIB_NATIVE("SNDlib native"),
  SNDLIB_XML("SNDlib XML"),
  REPETITA("REPETITA"),
  NODE_LINK("node-link JSON"),
  EDGE_LIST("CSV edge list");

  private static final String KNOWN =
      "give a network file in JSON or YAML, GraphML, GML, SNDlib, REPETITA, node-link JSON, or CSV with the header source,target,capacity";

  private final String title;

  TopologyFormat(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public static TopologyFormat of(DecodedText text) {
    if (text.isJson()) {
      return text.isFlowYaml() ? NETWORK_FILE : JsonCursor.read(text, TopologyFormat::ofJson);
    }
    if (!text.firstLine().startsWith("<")) {
      return ofPlainText(text);
    }
    return switch (XmlCursor.root(text)) {
      case "graphml" -> GRAPHML;
      case "network" -> SNDLIB_XML;
      default -> throw new BadInputException("this XML is neither GraphML nor SNDlib; " + KNOWN);
    };
  }

  /** Reads any format but the network file. */
  public Topology read(DecodedText text, Consumer<String> notes) {
    TopologyBuilder graph = new TopologyBuilder(notes);
    switch (this) {
      case GRAPHML -> GraphMlReader.read(text, graph);
      case GML -> GmlReader.read(text, graph);
      case SNDLIB_NATIVE -> SndlibReader.read(text, graph);
      case SNDLIB_XML -> SndlibXmlReader.read(text, graph);
      case REPETITA -> RepetitaReader.read(text, graph);
      case NODE_LINK -> NodeLinkReader.read(text, graph);
      case EDGE_LIST -> EdgeListReader.read(text, graph);
      case NETWORK_FILE -> throw new IllegalStateException("a network file is not a graph");
    }
    return graph.build();
  }

  /** Both kinds of JSON may have nodes and links, so this reads on until a key tells them apart. */
  private static TopologyFormat ofJson(JsonCursor in) throws IOException {
    in.requireObject("a network file");
    TopologyFormat likely = NETWORK_FILE;
    for (; in.nextField(); in.skip()) {
      String key = Ids.fold(in.key());
      if (key.equals("format") || key.equals("flows")) {
        return NETWORK_FILE;
      }
      if (Set.of("directed", "multigraph", "graph", "edges").contains(key)) {
        return NODE_LINK;
      }
      if (key.equals("links") && in.isList() && !startsWithSource(in)) {
        return NETWORK_FILE;
      }
      likely = key.equals("nodes") ? NODE_LINK : likely;
    }
    return likely;
  }

  /** Whether a list's first item has a source; if it has, this moves to the end of the list. */
  private static boolean startsWithSource(JsonCursor in) throws IOException {
    if (!in.nextItem()) {
      return true;
    }
    boolean source = false;
    for (boolean isObject = in.isObject(); isObject && in.nextField(); in.skip()) {
      source |= Ids.fold(in.key()).equals("source") || Ids.fold(in.key()).equals("target");
    }
    while (source && in.nextItem()) {
      in.skip();
    }
    return source;
  }

  private static TopologyFormat ofPlainText(DecodedText text) {
    String first = text.firstLine();
    if (first.matches("(?i)\\?SNDlib.*|(META|NODES)\\s*\\(.*")) {
      return SNDLIB_NATIVE;
    }
    if (first.matches("(?i)NODES\\s+\\d+")) {
      return REPETITA;
    }
    if (RepetitaReader.holdsDemands(text)) {
      throw new BadInputException(
          "this holds REPETITA demands and no graph; name the .graph file, and this one with --flows-file");
    }
    if (holds(
        text,
        "^\\h*+[\"']?((links|flows|nodes)[\"']?\\h*:\\h*($|[\\[&#])|format\\h*:\\h*\\d+\\h*$)")) {
      return NETWORK_FILE;
    }
    if (holds(text, "(^|\\s)graph\\s*\\[")) {
      return GML;
    }
    if (EdgeListReader.hasHeader(text)) {
      return EDGE_LIST;
    }
    if (first.matches("---.*|%YAML.*|\\w+:(\\s.*)?")) {
      return NETWORK_FILE;
    }
    if (EdgeListReader.isHeadless(text)) {
      return EDGE_LIST;
    }
    throw new BadInputException("this is in no format that Headroom reads; " + KNOWN);
  }

  private static boolean holds(DecodedText text, String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.MULTILINE)
        .matcher(text.head())
        .find();
  }
}
