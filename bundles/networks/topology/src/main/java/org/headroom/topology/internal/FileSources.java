package org.headroom.topology.internal;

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
import org.headroom.topology.FileInventory;
import org.headroom.topology.ImportRules;
import org.headroom.topology.InputBytes;
import org.headroom.topology.InputLimits;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.internal.file.NetworkReader;
import org.headroom.topology.internal.format.Demand;
import org.headroom.topology.internal.format.FlowTable;
import org.headroom.topology.internal.format.Graph;
import org.headroom.topology.internal.format.RepetitaReader;
import org.headroom.topology.internal.format.TopologyFormat;
import org.headroom.topology.internal.graph.CapacityDefaults;
import org.headroom.topology.internal.text.DecodedText;
import org.headroom.topology.internal.text.RateParser;

/** Opens a file as a source of networks: reads it, applies the rules, and finds its flows. */
public final class FileSources {
  private final String name;
  private final Content content;
  private final List<String> notes = new ArrayList<>();
  private ImportRules rules;
  private int demands;

  private sealed interface Content {}

  private record Own(NetworkFile file) implements Content {}

  private record Foreign(TopologyFormat format, Graph graph) implements Content {}

  private record Opened(LongFunction<NetworkFile> files, List<String> notes, boolean isNetworkFile)
      implements NetworkSource {
    @Override
    public NetworkFile file(long seed) {
      return files.apply(seed);
    }
  }

  private FileSources(InputBytes input, ImportRules rules) {
    this.name = input.name();
    this.rules = rules;
    content = reading(input, notes::add, text -> content(text, notes::add));
  }

  public static NetworkSource open(InputBytes input, ImportRules rules) {
    return new FileSources(input, rules).source();
  }

  public static NetworkSource open(Path file, ImportRules rules) throws IOException {
    return new FileSources(InputBytes.read(file), rules).withDemandsBeside(file).source();
  }

  public static FileInventory inspect(Path file, ImportRules rules) throws IOException {
    return new FileSources(InputBytes.read(file), rules).withDemandsBeside(file).inventory();
  }

  public static Optional<Path> companion(Path file) throws IOException {
    List<Path> beside = Files.isRegularFile(file) ? RepetitaReader.demandsBeside(file) : List.of();
    boolean wanted =
        !beside.isEmpty()
            && reading(InputBytes.read(file), note -> {}, TopologyFormat::of)
                == TopologyFormat.REPETITA;
    return wanted ? Optional.of(beside.get(0)) : Optional.empty();
  }

  /** Decodes an input and reads it, with its name before any error. */
  public static <T> T reading(
      InputBytes input, Consumer<String> notes, Function<DecodedText, T> reader) {
    try {
      return reader.apply(DecodedText.decode(input.content(), InputLimits.FILES, notes));
    } catch (BadInputException e) {
      throw e.at(input.name());
    }
  }

  private static Content content(DecodedText text, Consumer<String> notes) {
    TopologyFormat format = TopologyFormat.of(text);
    return format == TopologyFormat.NETWORK_FILE
        ? new Own(NetworkReader.read(text.asJson(), InputLimits.FILES))
        : new Foreign(format, format.read(text, InputLimits.FILES, notes));
  }

  private FileSources withDemandsBeside(Path file) throws IOException {
    if (content instanceof Foreign foreign
        && foreign.format() == TopologyFormat.REPETITA
        && keepsOwnFlows()) {
      List<Path> beside = RepetitaReader.demandsBeside(file);
      if (!beside.isEmpty()) {
        notes.add(
            "demands are read from "
                + beside.get(0).getFileName()
                + (beside.size() > 1
                    ? ", the first of " + beside.size() + " (--flows-file picks another)"
                    : ""));
        rules = rules.withFlowsFile(InputBytes.read(beside.get(0)));
      }
    }
    return this;
  }

  private FileInventory inventory() {
    if (content instanceof Foreign foreign) {
      // A graph without edges cannot be run, but its counts are still worth showing.
      Graph graph = foreign.graph();
      boolean runs = graph.edges().stream().anyMatch(edge -> !edge.from().equals(edge.to()));
      demands = graph.demands().size();
      List<String> applied =
          runs ? source().notes() : List.of("no edge joins two nodes, so there is nothing to run");
      return InventoryCounter.of(foreign.format(), graph, demands, applied);
    }
    NetworkFile file = ((Own) content).file();
    demands = file.network().flowCount();
    List<String> applied = source().notes();
    return InventoryCounter.of(file, demands, applied);
  }

  private NetworkSource source() {
    if (content instanceof Own own) {
      if (rules.duplex() || rules.keepParallel() || rules.byHops()) {
        notes.add(
            "a network file's links stay as they are: --duplex, --keep-parallel and --by-hops are for topologies");
      }
      NetworkFile file = own.file();
      return opened(
          keepsOwnFlows() ? seed -> file : flows(RoutableLinks.of(file), List.of()), file);
    }
    Graph graph = ((Foreign) content).graph();
    RoutableLinks routableLinks = within(name, () -> LinkRules.apply(graph, rules, notes::add));
    int components = InventoryCounter.components(graph);
    if (components > 1) {
      notes.add(components + " disconnected parts: all are kept, and each flow stays within one");
    }
    return opened(flows(routableLinks, graph.demands()), routableLinks.file());
  }

  private NetworkSource opened(LongFunction<NetworkFile> files, NetworkFile links) {
    CapacityDefaults.note(links.links()).ifPresent(notes::add);
    return new Opened(files, List.copyOf(notes), content instanceof Own);
  }

  private LongFunction<NetworkFile> flows(RoutableLinks routableLinks, List<Demand> own) {
    int replaced = own.size() + routableLinks.file().network().flowCount();
    if (replaced > 0 && !keepsOwnFlows()) {
      notes.add("the file's own " + Plurals.count(replaced, "flow") + " replaced");
    }
    InputBytes table = rules.flowsFile();
    if (table == null && (rules.flows() > 0 || own.isEmpty())) {
      return within(name, () -> GeneratedFlows.over(routableLinks, rules.flows(), notes::add));
    }
    NetworkFile file =
        table == null
            ? within(name, () -> DemandRules.apply(routableLinks, own, notes::add))
            : reading(
                table,
                notes::add,
                text -> DemandRules.apply(routableLinks, demands(text, routableLinks), notes::add));
    return seed -> file;
  }

  private List<Demand> demands(DecodedText text, RoutableLinks routableLinks) {
    RateParser parser = new RateParser(routableLinks.bits());
    List<Demand> read =
        RepetitaReader.holdsDemands(text)
            ? RepetitaReader.demands(text, InputLimits.FILES)
            : FlowTable.read(text, parser, InputLimits.FILES, notes::add);
    if (routableLinks.bits() && parser.sawBare()) {
      notes.add("the flows' bare min and max are read as bit/s");
    }
    demands = read.size();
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
