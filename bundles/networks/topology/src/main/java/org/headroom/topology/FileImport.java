package org.headroom.topology;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.headroom.api.BadInputException;
import org.headroom.common.Plurals;
import org.headroom.formats.DemandFile;
import org.headroom.formats.DemandList;
import org.headroom.formats.ReadingOptions;
import org.headroom.formats.RepetitaReader;
import org.headroom.formats.Topology;
import org.headroom.formats.TopologyFormat;
import org.headroom.text.DecodedText;
import org.headroom.text.RateParser;

/** Opens a file as a source of networks: reads it, applies the rules, and finds its flows. */
final class FileImport {
  private final String name;
  private final Content content;
  private final List<String> notes = new ArrayList<>();
  private ImportRules rules;
  private int demands;

  private sealed interface Content {}

  private record OwnFormat(NetworkFile file) implements Content {}

  private record OtherFormat(TopologyFormat format, Topology graph) implements Content {}

  private record Opened(LongFunction<NetworkFile> files, List<String> notes, boolean isNetworkFile)
      implements NetworkSource {
    @Override
    public NetworkFile file(long seed) {
      return files.apply(seed);
    }
  }

  private FileImport(InputBytes input, ImportRules rules) {
    this.name = input.name();
    this.rules = rules;
    content =
        input.parse(
            TopologyFormat.ALL, notes::add, text -> content(text, rules.reading(), notes::add));
  }

  static NetworkSource open(InputBytes input, ImportRules rules) {
    return new FileImport(input, rules).source();
  }

  static NetworkSource open(Path file, ImportRules rules) throws IOException {
    return new FileImport(InputBytes.read(file), rules).withDemandsBeside(file).source();
  }

  static FileInventory inspect(Path file, ImportRules rules) throws IOException {
    return new FileImport(InputBytes.read(file), rules).withDemandsBeside(file).inventory();
  }

  static Optional<Path> companion(Path file) throws IOException {
    List<Path> beside = Files.isRegularFile(file) ? RepetitaReader.demandsBeside(file) : List.of();
    Function<DecodedText, TopologyFormat> format =
        text -> TopologyFormat.of(text, ReadingOptions.NONE);
    boolean wanted =
        !beside.isEmpty()
            && InputBytes.read(file).parse(TopologyFormat.ALL, note -> {}, format)
                == TopologyFormat.REPETITA;
    return wanted ? Optional.of(beside.get(0)) : Optional.empty();
  }

  private static Content content(DecodedText text, ReadingOptions options, Consumer<String> notes) {
    TopologyFormat format = TopologyFormat.of(text, options);
    return format == TopologyFormat.NETWORK_FILE
        ? new OwnFormat(NetworkReader.read(text, InputLimits.FILES))
        : new OtherFormat(format, format.read(text, options, notes));
  }

  private FileImport withDemandsBeside(Path file) throws IOException {
    if (content instanceof OtherFormat other
        && other.format() == TopologyFormat.REPETITA
        && keepsOwnFlows()) {
      List<Path> beside = RepetitaReader.demandsBeside(file);
      if (!beside.isEmpty()) {
        String others = ", the first of " + beside.size() + " (--flows-file picks another)";
        notes.add(
            "demands are read from "
                + beside.get(0).getFileName()
                + (beside.size() > 1 ? others : ""));
        rules = rules.withFlowsFile(InputBytes.read(beside.get(0)));
      }
    }
    return this;
  }

  private FileInventory inventory() {
    if (content instanceof OtherFormat other) {
      // A graph without edges cannot be run, but its counts are still worth showing.
      Topology graph = other.graph();
      boolean runs = graph.edges().stream().anyMatch(edge -> !edge.from().equals(edge.to()));
      demands = graph.demands().all().size();
      List<String> applied =
          runs ? source().notes() : List.of("no edge joins two nodes, so there is nothing to run");
      return InventoryCounter.of(other.format(), graph, demands, applied);
    }
    NetworkFile file = ((OwnFormat) content).file();
    demands = file.network().flowCount();
    List<String> applied = source().notes();
    return InventoryCounter.of(file, demands, applied);
  }

  private NetworkSource source() {
    if (content instanceof OwnFormat own) {
      if (rules.duplex()
          || rules.keepParallel()
          || rules.byHops()
          || !rules.reading().columns().isEmpty()
          || rules.reading().directed() != null) {
        notes.add(
            "a network file's links stay as they are: --duplex, --keep-parallel, --by-hops, --columns and --directed are for topologies");
      }
      NetworkFile file = own.file();
      return opened(
          keepsOwnFlows() ? seed -> file : flows(RoutableLinks.of(file), DemandList.NONE), file);
    }
    Topology graph = ((OtherFormat) content).graph();
    RoutableLinks routableLinks = within(name, () -> LinkRules.apply(graph, rules, notes::add));
    int components = InventoryCounter.components(graph);
    if (components > 1) {
      notes.add(components + " disconnected parts: all are kept, and each flow stays within one");
    }
    return opened(flows(routableLinks, graph.demands()), routableLinks.file());
  }

  private NetworkSource opened(LongFunction<NetworkFile> files, NetworkFile links) {
    CapacityDefaults.note(links.links()).ifPresent(notes::add);
    return new Opened(files, List.copyOf(notes), content instanceof OwnFormat);
  }

  private LongFunction<NetworkFile> flows(RoutableLinks routableLinks, DemandList own) {
    int replaced = own.all().size() + routableLinks.file().network().flowCount();
    if (replaced > 0 && !keepsOwnFlows()) {
      notes.add("the file's own " + Plurals.count(replaced, "flow") + " replaced");
    }
    InputBytes table = rules.flowsFile();
    if (table == null && (rules.flows() > 0 || own.all().isEmpty())) {
      return within(name, () -> GeneratedFlows.over(routableLinks, rules.flows(), notes::add));
    }
    NetworkFile file =
        table == null
            ? within(name, () -> DemandRules.apply(routableLinks, own, notes::add))
            : table.parse(
                DemandFile.FORMATS,
                notes::add,
                text -> DemandRules.apply(routableLinks, demands(text, routableLinks), notes::add));
    return seed -> file;
  }

  private DemandList demands(DecodedText text, RoutableLinks routableLinks) {
    RateParser parser = new RateParser(routableLinks.bits());
    DemandList read = DemandFile.read(text, parser, notes::add);
    if (routableLinks.bits() && parser.sawBare()) {
      notes.add("the flows' bare min and max are read as bit/s");
    }
    demands = read.all().size();
    return read;
  }

  private boolean keepsOwnFlows() {
    return rules.flows() == 0 && rules.flowsFile() == null;
  }

  private static <T> T within(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw e.at(place);
    }
  }
}
