package org.headroom.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.topology.Import;
import org.headroom.topology.Source;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's network comes from: a file with the rules to read it by, or the generator.
 *
 * @param flows how many to generate; for a file, 0 keeps its own
 */
record Origin(
    @Nullable InputFile network,
    @Nullable InputFile flowsFile,
    int links,
    int flows,
    double hops,
    boolean keepParallel,
    boolean duplex,
    boolean byHops) {
  Source open() {
    if (network == null) {
      return Source.random(links, flows, hops);
    }
    try {
      Path folder = Files.createTempDirectory("headroom");
      Path file = Files.write(folder.resolve(network.name()), network.bytes());
      Path flowsPath =
          flowsFile == null
              ? null
              : Files.write(folder.resolve("flows-" + flowsFile.name()), flowsFile.bytes());
      try {
        return Source.open(file, new Import(flows, flowsPath, keepParallel, duplex, byHops));
      } finally {
        Files.delete(file);
        if (flowsPath != null) {
          Files.delete(flowsPath);
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
