package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.at;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.headroom.common.Plurals;
import org.headroom.formats.Demand;
import org.headroom.formats.DemandFile;
import org.headroom.formats.ReadingOptions;
import org.headroom.formats.RepetitaReader;
import org.headroom.formats.Topology;
import org.headroom.formats.TopologyFormat;
import org.headroom.text.DecodedText;
import org.headroom.text.RateParser;

/** Opens a file as a source of networks: reads it, applies the rules, and finds its flows. */
final class FileImport {
  private final String name;
  private final List<String> notes = new ArrayList<>();
  private TopologyFormat format = TopologyFormat.NETWORK_FILE;

  /** A {@link NetworkFile} or a {@link Topology}. */
  private final Record content;

  private ImportRules rules;
  private int demands;

  private record Opened(LongFunction<NetworkFile> files, List<String> notes, boolean isNetworkFile)
      implements NetworkSource {
    @Override
    public NetworkFile file(long seed) {
      return files.apply(seed);
    }
  }

  FileImport(InputBytes input, ImportRules rules) {
    this.name = input.name();
    this.rules = rules;
    content = input.parse(TopologyFormat.ALL, notes::add, this::read);
  }

  /** Also finds the demands that REPETITA keeps beside a graph. */
  static FileImport of(Path file, ImportRules rules) throws IOException {
    FileImport read = new FileImport(InputBytes.read(file), rules);
    boolean wanted = read.format == TopologyFormat.REPETITA && rules.keepsOwnFlows();
    List<Path> beside = wanted ? RepetitaReader.demandsBeside(file) : List.of();
    if (!beside.isEmpty()) {
      Path first = beside.get(0);
      String others = ", the first of " + beside.size() + " (--flows-file picks another)";
      read.notes.add(
          "demands are read from " + first.getFileName() + (beside.size() > 1 ? others : ""));
      read.rules = rules.withFlowsFile(InputBytes.read(first));
    }
    return read;
  }

  static Optional<Path> companion(Path file) throws IOException {
    List<Path> beside = Files.isRegularFile(file) ? RepetitaReader.demandsBeside(file) : List.of();
    boolean wanted =
        !beside.isEmpty()
            && InputBytes.read(file)
                .parse(TopologyFormat.ALL, note -> {}, RepetitaReader::holdsGraph);
    return wanted ? Optional.of(beside.get(0)) : Optional.empty();
  }

  private Record read(DecodedText text) {
    format = TopologyFormat.of(text, rules.reading());
    return format == TopologyFormat.NETWORK_FILE
        ? NetworkReader.read(text, InputLimits.FILES)
        : format.read(text, rules.reading(), notes::add);
  }

  FileInventory inventory() {
    if (content instanceof Topology graph) {
      // A graph without edges cannot be run, but its counts are still worth showing.
      boolean runs = graph.edges().stream().anyMatch(edge -> !edge.from().equals(edge.to()));
      demands = graph.demands().size();
      List<String> applied =
          runs ? source().notes() : List.of("no edge joins two nodes, so there is nothing to run");
      return new FileInventory(format.title(), FileInventory.count(graph, demands), applied);
    }
    NetworkFile file = (NetworkFile) content;
    demands = file.network().flowCount();
    List<String> applied = source().notes();
    return new FileInventory(format.title(), FileInventory.count(file, demands), applied);
  }

  NetworkSource source() {
    if (content instanceof Topology graph) {
      FlowRules links = at(name, new LinkRules(graph, rules, notes::add)::apply);
      return opened(flows(links, graph.demands(), graph.bits()), links.file());
    }
    NetworkFile file = (NetworkFile) content;
    if (rules.duplex()
        || rules.keepParallel()
        || rules.byHops()
        || !rules.reading().equals(ReadingOptions.NONE)) {
      notes.add(
          "a network file's links stay as they are: --duplex, --keep-parallel, --by-hops, --columns and --directed are for topologies");
    }
    if (rules.keepsOwnFlows()) {
      return opened(seed -> file, file);
    }
    FlowRules links = new FlowRules(file, LinkGraph.of(file.layout()));
    return opened(flows(links, List.of(), file.units()), file);
  }

  private NetworkSource opened(LongFunction<NetworkFile> files, NetworkFile links) {
    CapacityDefaults.note(links.links(), notes::add);
    return new Opened(files, List.copyOf(notes), content instanceof NetworkFile);
  }

  /** With {@code bits}, the links' rates are known to be in bit/s. */
  private LongFunction<NetworkFile> flows(FlowRules links, List<Demand> own, boolean bits) {
    int replaced = own.size() + links.file().network().flowCount();
    if (replaced > 0 && !rules.keepsOwnFlows()) {
      notes.add("the file's own " + Plurals.count(replaced, "flow") + " replaced");
    }
    InputBytes table = rules.flowsFile();
    if (table == null && (rules.flows() > 0 || own.isEmpty())) {
      return at(name, () -> links.generate(rules.flows(), notes::add));
    }
    NetworkFile file =
        table == null
            ? at(name, () -> links.route(own, true, notes::add))
            : table.parse(DemandFile.FORMATS, notes::add, text -> route(text, links, bits));
    return seed -> file;
  }

  private NetworkFile route(DecodedText flowsFile, FlowRules links, boolean bits) {
    RateParser parser = new RateParser(bits);
    DemandFile read = DemandFile.read(flowsFile, parser, notes::add);
    if (bits && parser.sawBare()) {
      notes.add("the flows' bare min and max are read as bit/s");
    }
    demands = read.demands().size();
    return links.route(read.demands(), read.byId(), notes::add);
  }
}
