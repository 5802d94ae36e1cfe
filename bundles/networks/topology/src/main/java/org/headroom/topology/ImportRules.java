package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.checkInput;

import org.headroom.formats.ReadingOptions;
import org.headroom.text.FileLimits;
import org.jspecify.annotations.Nullable;

/**
 * How a file becomes a network.
 *
 * @param flows how many flows to generate in place of the file's own; 0 keeps the file's own, or
 *     generates the usual number if it has none
 * @param flowsFile a CSV or REPETITA file with flows in place of the file's own
 * @param keepParallel whether parallel edges stay apart, in place of being merged into one link
 * @param duplex whether an undirected edge is a link each way, in place of one for both ways
 * @param byHops whether to route by hop count even if the file has routing weights
 * @param reading what the user says where the file can be read in two ways
 */
public record ImportRules(
    int flows,
    @Nullable InputBytes flowsFile,
    boolean keepParallel,
    boolean duplex,
    boolean byHops,
    ReadingOptions reading) {
  public static final ImportRules DEFAULTS =
      new ImportRules(0, null, false, false, false, ReadingOptions.NONE);

  public ImportRules {
    FileLimits.requireCount("flows", flows, 0, InputLimits.FILES.flows());
    checkInput(
        flows == 0 || flowsFile == null,
        "flows are either generated or read from a file; give --flows or --flows-file, not both");
  }

  public ImportRules withFlowsFile(InputBytes file) {
    return new ImportRules(flows, file, keepParallel, duplex, byHops, reading);
  }

  /** Whether neither generated flows nor a file of flows take the place of the file's own. */
  boolean keepsOwnFlows() {
    return flows == 0 && flowsFile == null;
  }

  public ImportRules withFlows(int count) {
    return new ImportRules(count, flowsFile, keepParallel, duplex, byHops, reading);
  }
}
