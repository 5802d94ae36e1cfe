package org.headroom.cli.files.internal;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.cli.files.ImportOptions;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom convert}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=convert")
@CommandLine.Command(
    description =
        "Write a topology, or a random network, as a network file with routes and priors.",
    footer = {
      "%nExamples:",
      "  headroom convert Geant2009.graphml --flows 500 --out geant.yaml",
      "  headroom convert --links 48 --flows 800 --hops 4 --out random.json"
    })
public final class ConvertCommand implements Command {
  private static final int PAPER_FLOWS = 800;
  private static final double PAPER_HOPS = 4;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "FILE",
      description = "A topology, or a network file.")
  @Nullable Path file;

  @Parameters(index = "1", arity = "0..1", paramLabel = "OUT", description = "The same as --out.")
  @Nullable Path second;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "OUT",
      description = "The file to write, in place of standard output.")
  @Nullable Path out;

  @Option(names = "--yaml", description = "Write YAML, as for a name that ends in .yaml or .yml.")
  boolean yaml;

  @Option(names = "--force", description = "Replace OUT if it exists.")
  boolean force;

  @Mixin ImportOptions options;

  @Option(
      names = "--fill",
      description = "Give links without a capacity their expected one, so that 'solve' can run.")
  boolean fill;

  @Option(
      names = "--links",
      paramLabel = "N",
      description = "Without FILE: generate a network of this many links.")
  @Nullable Integer links;

  @Option(
      names = "--hops",
      paramLabel = "N",
      description = "Without FILE: the mean length of a route (default: 4).")
  @Nullable Double hops;

  @Option(
      names = "--spread",
      paramLabel = "X",
      description = "The sd of each new prior, as a share of its mean (default: ${DEFAULT-VALUE}).")
  double spread = Scenario.SPREAD;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For whatever is drawn (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Override
  public int run(Console console) throws IOException {
    checkInput(
        out == null || second == null, "the output is named twice; give it once, with --out");
    Path path = out == null ? second : out;
    OutputFile outputFile = path == null ? null : new OutputFile(path, force);
    NetworkSource source = source();
    List<String> notes = new ArrayList<>(source.notes());
    NetworkFile result = complete(source, notes);
    console.notes(notes);
    if (outputFile == null) {
      result.write(console.out(), yaml && !console.json());
      return 0;
    }
    outputFile.write(result, yaml || outputFile.isYaml());
    Network network = result.network();
    console.print(
        new JsonFields()
            .put("out", path)
            .put("nodes", result.layout().nodes().size())
            .put("links", network.linkCount())
            .put("flows", network.flowCount())
            .put("notes", notes),
        "wrote " + path + ": links " + network.linkCount() + ", flows " + network.flowCount());
    return 0;
  }

  private NetworkSource source() throws IOException {
    if (file != null && links == null && hops == null) {
      return NetworkSource.open(file, options.rules());
    }
    if (file != null || links == null || options.needsFile()) {
      throw new BadInputException(
          "give either a FILE to convert, or --links with --flows and --hops for a random network; see 'headroom convert --help'");
    }
    return NetworkSource.random(
        links, options.flows(PAPER_FLOWS), hops == null ? PAPER_HOPS : hops);
  }

  /** A topology gains priors, a random network a drawn truth too, and a network file nothing. */
  private NetworkFile complete(NetworkSource source, List<String> notes) {
    NetworkFile read = source.file(seed);
    Scenario drawn = Scenario.draw(read, seed, spread, 1);
    NetworkFile known = fill ? read.withExpectedCapacities() : read;
    if (source.isNetworkFile()) {
      return known;
    }
    List<LinkSpec> all = new ArrayList<>();
    for (LinkSpec link : known.links()) {
      Double truth = drawn.world().capacities().get(all.size());
      all.add(new LinkSpec(file == null ? truth : link.capacity(), drawn.priors().get(all.size())));
    }
    if (read.links().stream().anyMatch(link -> link.capacity() != null)) {
      notes.add("a link with a capacity gets a prior around a noisy reading of it");
    }
    if (file != null && read.links().stream().anyMatch(link -> link.capacity() == null)) {
      notes.add(
          fill
              ? "a link without a capacity gets the expected one"
              : "a link without a capacity gets only a prior (--fill writes the expected capacity too)");
    }
    String origin = file == null ? "A random network" : "From " + file.getFileName();
    String remarks = notes.stream().map(note -> "; " + note).collect(Collectors.joining());
    String description = origin + ", seed " + seed + remarks + ".";
    return new NetworkFile(
        read.network(), all, read.layout(), read.units(), read.serving(), description);
  }
}
