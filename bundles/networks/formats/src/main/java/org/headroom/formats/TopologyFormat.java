package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.text.DecodedText;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;
import org.headroom.text.XmlCursor;
import org.jspecify.annotations.Nullable;

/** The formats that hold a network, told apart by content alone. */
public enum TopologyFormat {
  NETWORK_FILE("network file", null),
  GRAPHML("GraphML", GraphMlReader::read),
  GEXF("GEXF", GexfReader::read),
  GML("GML", GmlReader::read),
  DOT("DOT", DotReader::read),
  PAJEK("Pajek", PajekReader::read),
  SNDLIB_NATIVE("SNDlib native", SndlibReader::read),
  SNDLIB_XML("SNDlib XML", SndlibXmlReader::read),
  REPETITA("REPETITA", RepetitaReader::read),
  ROCKETFUEL_WEIGHTS("Rocketfuel weights", RocketfuelReader::readWeights),
  ROCKETFUEL_ROUTERS("Rocketfuel map", RocketfuelReader::readRouters),
  CONTAINERLAB("containerlab", ContainerlabReader::read),
  NODE_LINK("node-link JSON", NodeLinkReader::read),
  EDGE_LIST("CSV edge list", EdgeListReader::read),
  PYTHON_EDGE_LIST("NetworkX edge list", PythonEdgeListReader::read),
  ADJACENCY_LIST("adjacency list", AdjacencyListReader::read),
  LGL("LGL", AdjacencyListReader::readLgl),
  ADJACENCY_MATRIX("adjacency matrix", AdjacencyMatrixReader::read);

  public static final String ALL =
      "a network file in JSON or YAML, GraphML, GEXF, GML, DOT, Pajek, LGL, node-link JSON, "
          + "containerlab, SNDlib, REPETITA, Rocketfuel, an adjacency list or matrix, or an edge "
          + "list such as CSV with the header source,target,capacity";

  /** Formats that are not read, and whose rows could pass for those of an edge list. */
  private static final String LOOKALIKES =
      String.join(
          "|",
          "\\Anodedef>", // GDF
          "\\Adl(\\h*+$|[\\h,]++n\\h*+=)", // UCINET's DL
          "^\\*(node|tie) data", // VNA
          "\\A(\\d++(\\h.*+)?\\n)++#\\h*+\\n\\d++\\h++\\d", // TGF
          "\\A%%MatrixMarket",
          "\\A(c\\b.*+\\n)*+p\\h++[a-z]++\\h++\\d++\\h++\\d++$", // DIMACS
          "\\A(graph|flowchart)\\h++(TB|TD|BT|LR|RL);?$", // Mermaid
          "\\A(@startuml|LEDA\\.GRAPH|Topology: \\()"); // PlantUML, LEDA, BRITE

  private static final String DOT_START =
      "(?i)(strict\\s++)?(di)?graph\\b\\s*+(\"[^\"]*+\"|[^\\s{\\[\"]*+)\\s*+\\{(?!['}]\\w*')";
  private static final String OWN_KEY =
      "^\\h*+[\"']?((links|flows|nodes)[\"']?\\h*:\\h*($|[\\[&#])|format\\h*:\\h*\\d+\\h*$)";

  /** A sign of a format; of one that is not read, if that is null. */
  private record Clue(@Nullable TopologyFormat format, BooleanSupplier fits) {}

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
  private final @Nullable BiConsumer<DecodedText, TopologyBuilder> reader;

  TopologyFormat(String title, @Nullable BiConsumer<DecodedText, TopologyBuilder> reader) {
    this.title = title;
    this.reader = reader;
  }

  public String title() {
    return title;
  }

  public static TopologyFormat of(DecodedText text, ReadingOptions options) {
    if (text.isJson()) {
      return text.isFlowYaml() ? NETWORK_FILE : JsonCursor.read(text, TopologyFormat::ofJson);
    }
    checkInput(
        !RepetitaReader.holdsDemands(text),
        "this holds REPETITA demands and no graph; name the .graph file, and this one with --flows-file");
    Optional<Clue> clue = clues(text, options).filter(one -> one.fits().getAsBoolean()).findFirst();
    return clue.map(Clue::format).orElseThrow(text::unreadFormat);
  }

  /** Reads any format but the network file. */
  public Topology read(DecodedText text, ReadingOptions options, Consumer<String> notes) {
    TopologyBuilder graph = new TopologyBuilder(options, notes);
    if (this == SNDLIB_NATIVE || this == SNDLIB_XML) {
      graph.note(SndlibReader.PLANNING_DATA);
    }
    Objects.requireNonNull(reader, "a network file is not a graph").accept(text, graph);
    return graph.build();
  }

  /** Both kinds of JSON may have nodes and links, so this reads on until a key tells them apart. */
  private static TopologyFormat ofJson(JsonCursor in) {
    TopologyFormat likely = in.isList() ? NODE_LINK : NETWORK_FILE;
    for (String field : in.fields()) {
      String key = Ids.fold(field);
      if (key.equals("format") || key.equals("flows")) {
        return NETWORK_FILE;
      }
      if (key.equals("topology") || key.equals("clab")) {
        return CONTAINERLAB;
      }
      if (key.matches("directed|multigraph|graph|edges|elements|adjacency")) {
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
  private static boolean startsWithSource(JsonCursor in) {
    if (!in.nextItem()) {
      return true;
    }
    boolean source = false;
    for (String key : in.fields()) {
      source |= Ids.fold(key).matches("source|target");
    }
    while (source && in.nextItem()) {
      in.skip();
    }
    return source;
  }

  /** Keywords first, and then the shapes of rows, from the most telling to the least. */
  private static Stream<Clue> clues(DecodedText text, ReadingOptions options) {
    List<String> columns = options.columns();
    boolean yaml = text.firstLine().matches("---.*|%YAML.*|\\w+:(\\s.*)?");
    String root = text.isXml() ? XmlCursor.root(text) : "";
    return Stream.of(
        new Clue(GRAPHML, () -> root.equals("graphml")),
        new Clue(GEXF, () -> root.equals("gexf")),
        new Clue(SNDLIB_XML, () -> SndlibXmlReader.holds(text)),
        new Clue(null, text::isXml),
        new Clue(SNDLIB_NATIVE, () -> SndlibReader.holds(text)),
        new Clue(REPETITA, () -> RepetitaReader.holdsGraph(text)),
        new Clue(DOT, () -> Pattern.compile(DOT_START).matcher(text.afterComments()).lookingAt()),
        new Clue(PAJEK, () -> holds(text, "^\\h*+\\*vertices\\h++\\d")),
        new Clue(CONTAINERLAB, () -> holds(text, "^topology:\\h*+($|[{#])")),
        new Clue(NETWORK_FILE, () -> holds(text, OWN_KEY)),
        new Clue(GML, () -> holds(text, "(^|\\s)graph\\s*\\[")),
        new Clue(null, () -> holds(text, LOOKALIKES)),
        new Clue(ADJACENCY_LIST, () -> AdjacencyListReader.hasNetworkxHeader(text)),
        new Clue(ADJACENCY_LIST, () -> columns.contains(ReadingOptions.NEIGHBOURS)),
        new Clue(ROCKETFUEL_ROUTERS, () -> RocketfuelReader.holdsRouters(text)),
        new Clue(ROCKETFUEL_WEIGHTS, () -> RocketfuelReader.holdsWeights(text)),
        new Clue(PYTHON_EDGE_LIST, () -> PythonEdgeListReader.holds(text)),
        new Clue(
            ADJACENCY_MATRIX, () -> columns.size() < 2 && NodeMatrix.find(text, true).isPresent()),
        new Clue(EDGE_LIST, () -> EdgeListReader.hasHeader(text)),
        new Clue(NETWORK_FILE, () -> yaml && holds(text, "link|flow|format")),
        new Clue(null, () -> yaml),
        new Clue(LGL, () -> AdjacencyListReader.isLgl(text)),
        new Clue(ADJACENCY_LIST, () -> columns.isEmpty() && AdjacencyListReader.holds(text)),
        new Clue(EDGE_LIST, () -> EdgeListReader.headless(text, columns).isPresent()));
  }

  private static boolean holds(DecodedText text, String regex) {
    return Pattern.compile("(?im)" + regex).matcher(text.head()).find();
  }
}
