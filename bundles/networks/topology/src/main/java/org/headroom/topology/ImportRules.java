package org.headroom.topology;

import org.headroom.api.BadInputException;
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
  public static final ImportRules DEFAULTS = new ImportRules(0, null, false, false, false);

  public ImportRules {
    FileLimits.requireCount("flows", flows, 0, InputLimits.FILES.flows());
    if (flows > 0 && flowsFile != null) {
      throw new BadInputException(
          "flows are either generated or read from a file; give --flows or --flows-file, not both");
    }
  }

  public ImportRules(
      int flows,
      @Nullable InputBytes flowsFile,
      boolean keepParallel,
      boolean duplex,
      boolean byHops) {
    this(flows, flowsFile, keepParallel, duplex, byHops, ReadingOptions.NONE);
  }

  public ImportRules withFlowsFile(InputBytes file) {
    return new ImportRules(flows, file, keepParallel, duplex, byHops, reading);
  }

  public ImportRules withFlows(int count) {
    return new ImportRules(count, flowsFile, keepParallel, duplex, byHops, reading);
  }
}
