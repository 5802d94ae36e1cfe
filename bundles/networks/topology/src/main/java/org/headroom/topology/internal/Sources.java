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
import org.headroom.topology.Import;
import org.headroom.topology.Input;
import org.headroom.topology.Inventory;
import org.headroom.topology.Limits;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.Source;
import org.headroom.topology.internal.file.NetworkReader;
import org.headroom.topology.internal.format.Demand;
import org.headroom.topology.internal.format.FlowTable;
import org.headroom.topology.internal.format.Format;
import org.headroom.topology.internal.format.Graph;
import org.headroom.topology.internal.format.RepetitaReader;
import org.headroom.topology.internal.graph.Capacities;
import org.headroom.topology.internal.text.Rates;
import org.headroom.topology.internal.text.Text;
import org.headroom.topology.internal.text.Words;

/** Opens a file as a source of networks: reads it, applies the rules, and finds its flows. */
public final class Sources {
  private final String name;
  private final Content content;
  private final List<String> notes = new ArrayList<>();
  private Import rules;
  private int demands;

  private sealed interface Content {}

  private record Own(NetworkFile file) implements Content {}

  private record Foreign(Format format, Graph graph) implements Content {}

  private record Opened(LongFunction<NetworkFile> files, List<String> notes, boolean isNetworkFile)
      implements Source {
    @Override
    public NetworkFile file(long seed) {
      return files.apply(seed);
    }
  }

  private Sources(Input input, Import rules) {
    this.name = input.name();
    this.rules = rules;
    content = reading(input, notes::add, text -> content(text, notes::add));
  }

  public static Source open(Input input, Import rules) {
    return new Sources(input, rules).source();
  }

  public static Source open(Path file, Import rules) throws IOException {
    return new Sources(Input.read(file), rules).withDemandsBeside(file).source();
  }

  public static Inventory inspect(Path file, Import rules) throws IOException {
    return new Sources(Input.read(file), rules).withDemandsBeside(file).inventory();
  }

  public static Optional<Path> companion(Path file) throws IOException {
    List<Path> beside = Files.isRegularFile(file) ? RepetitaReader.demandsBeside(file) : List.of();
    boolean wanted =
        !beside.isEmpty() && reading(Input.read(file), note -> {}, Format::of) == Format.REPETITA;
    return wanted ? Optional.of(beside.get(0)) : Optional.empty();
  }

  /** Decodes an input and reads it, with its name before any error. */
  public static <T> T reading(Input input, Consumer<String> notes, Function<Text, T> reader) {
    try {
      return reader.apply(Text.decode(input.content(), Limits.FILES, notes));
    } catch (BadInputException e) {
      throw e.at(input.name());
    }
  }

  private static Content content(Text text, Consumer<String> notes) {
    Format format = Format.of(text);
    return format == Format.NETWORK_FILE
        ? new Own(NetworkReader.read(text.asJson(), Limits.FILES))
        : new Foreign(format, format.read(text, Limits.FILES, notes));
  }

  private Sources withDemandsBeside(Path file) throws IOException {
    if (content instanceof Foreign foreign
        && foreign.format() == Format.REPETITA
        && keepsOwnFlows()) {
      List<Path> beside = RepetitaReader.demandsBeside(file);
      if (!beside.isEmpty()) {
        notes.add(
            "demands are read from "
                + beside.get(0).getFileName()
                + (beside.size() > 1
                    ? ", the first of " + beside.size() + " (--flows-file picks another)"
                    : ""));
        rules = rules.withFlowsFile(Input.read(beside.get(0)));
      }
    }
    return this;
  }

  private Inventory inventory() {
    if (content instanceof Foreign foreign) {
      // A graph without edges cannot be run, but its counts are still worth showing.
      Graph graph = foreign.graph();
      boolean runs = graph.edges().stream().anyMatch(edge -> !edge.from().equals(edge.to()));
      demands = graph.demands().size();
      List<String> applied =
          runs ? source().notes() : List.of("no edge joins two nodes, so there is nothing to run");
      return Census.of(foreign.format(), graph, demands, applied);
    }
    NetworkFile file = ((Own) content).file();
    demands = file.network().flowCount();
    List<String> applied = source().notes();
    return Census.of(file, demands, applied);
  }

  private Source source() {
    if (content instanceof Own own) {
      if (rules.duplex() || rules.keepParallel() || rules.byHops()) {
        notes.add(
            "a network file's links stay as they are: --duplex, --keep-parallel and --by-hops are for topologies");
      }
      NetworkFile file = own.file();
      return opened(keepsOwnFlows() ? seed -> file : flows(Wiring.of(file), List.of()), file);
    }
    Graph graph = ((Foreign) content).graph();
    Wiring wiring = within(name, () -> LinkRules.apply(graph, rules, notes::add));
    int components = Census.components(graph);
    if (components > 1) {
      notes.add(components + " disconnected parts: all are kept, and each flow stays within one");
    }
    return opened(flows(wiring, graph.demands()), wiring.file());
  }

  private Source opened(LongFunction<NetworkFile> files, NetworkFile links) {
    Capacities.note(links.links()).ifPresent(notes::add);
    return new Opened(files, List.copyOf(notes), content instanceof Own);
  }

  private LongFunction<NetworkFile> flows(Wiring wiring, List<Demand> own) {
    int replaced = own.size() + wiring.file().network().flowCount();
    if (replaced > 0 && !keepsOwnFlows()) {
      notes.add("the file's own " + Words.count(replaced, "flow") + " replaced");
    }
    Input table = rules.flowsFile();
    if (table == null && (rules.flows() > 0 || own.isEmpty())) {
      return within(name, () -> GeneratedFlows.over(wiring, rules.flows(), notes::add));
    }
    NetworkFile file =
        table == null
            ? within(name, () -> DemandRules.apply(wiring, own, notes::add))
            : reading(
                table,
                notes::add,
                text -> DemandRules.apply(wiring, demands(text, wiring), notes::add));
    return seed -> file;
  }

  private List<Demand> demands(Text text, Wiring wiring) {
    Rates rates = new Rates(wiring.bits());
    List<Demand> read =
        RepetitaReader.holdsDemands(text)
            ? RepetitaReader.demands(text, Limits.FILES)
            : FlowTable.read(text, rates, Limits.FILES, notes::add);
    if (wiring.bits() && rates.sawBare()) {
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
