package org.headroom.cli.files;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.formats.ReadingOptions;
import org.headroom.topology.ImportRules;
import org.headroom.topology.InputBytes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a topology. */
public final class ImportOptions {
  @Option(
      names = "--flows",
      paramLabel = "N",
      description = "Generate this many flows on shortest paths, in place of the file's own.")
  @Nullable Integer flows;

  @Option(
      names = "--flows-file",
      paramLabel = "FILE",
      description =
          "Take the flows from a CSV (id,source,target,weight or id,route), a traffic matrix, or SNDlib's or REPETITA's demands.")
  @Nullable Path flowsFile;

  @Option(
      names = "--keep-parallel",
      description = "Keep parallel edges as separate links, in place of merging them.")
  boolean keepParallel;

  @Option(names = "--duplex", description = "Make each undirected edge two links, one each way.")
  boolean duplex;

  @Option(
      names = "--by-hops",
      description = "Route by hop count even if the file has routing weights.")
  boolean byHops;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description =
          "What the values after an edge's two nodes are, if the file does not say: capacity, weight, id, skip or neighbours.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--directed",
      description = "Read every edge as going one way, whatever the file says.")
  boolean directed;

  @Option(
      names = "--undirected",
      description = "Read every edge as going both ways, whatever the file says.")
  boolean undirected;

  /** The value of {@code --flows}, or else this. */
  public int flows(int otherwise) {
    checkInput(flows == null || flows >= 1, "--flows is %s; give 1 or more", String.valueOf(flows));
    return flows == null ? otherwise : flows;
  }

  /** Whether an option was given that means nothing without a file. */
  public boolean needsFile() {
    boolean reading = directed || undirected || !columns.isEmpty();
    return flowsFile != null || keepParallel || duplex || byHops || reading;
  }

  public ImportRules rules() throws IOException {
    InputBytes table = flowsFile == null ? null : InputBytes.read(flowsFile);
    ReadingOptions reading = ReadingOptions.of(columns, directed, undirected);
    return new ImportRules(flows(0), table, keepParallel, duplex, byHops, reading);
  }
}
