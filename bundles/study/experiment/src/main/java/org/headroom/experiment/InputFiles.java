package org.headroom.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.Observation;
import org.headroom.simulation.CapacityTrace;
import org.headroom.simulation.ExportedNetwork;
import org.headroom.topology.ImportRules;
import org.headroom.topology.NetworkSource;

/** The files that an experiment names, each read once. */
final class InputFiles {
  private final Path folder;
  private final Map<Path, InputFile> files = new HashMap<>();
  private final Map<Path, Optional<Path>> companions = new HashMap<>();

  private final Map<Map.Entry<String, Double>, Integer> lengths = new HashMap<>();
  private final Map<List<String>, List<Observation>> logs = new HashMap<>();

  /** Paths are relative to the folder. */
  InputFiles(Path folder) {
    this.folder = folder;
  }

  InputFile get(String path) {
    return files.computeIfAbsent(folder.resolve(path), InputFile::read);
  }

  /** The flows that go with a topology by its name alone, as REPETITA's demands do. */
  Optional<InputFile> companion(String path) {
    return companions
        .computeIfAbsent(folder.resolve(path), InputFiles::beside)
        .map(found -> files.computeIfAbsent(found, InputFile::read));
  }

  /** How many rounds a capacity trace lasts. */
  int rounds(InputFile trace, double roundSeconds) {
    return lengths.computeIfAbsent(
        Map.entry(trace.storedAs(), roundSeconds),
        key -> CapacityTrace.read(trace.input(), roundSeconds, note -> {}).rounds());
  }

  /** The rounds of a live network's export. */
  List<Observation> exported(String network, String rounds) {
    return logs.computeIfAbsent(
        List.of(network, rounds),
        key ->
            ExportedNetwork.read(
                NetworkSource.open(get(network).input(), ImportRules.DEFAULTS),
                get(rounds).input(),
                note -> {}));
  }

  private static Optional<Path> beside(Path file) {
    try {
      return NetworkSource.companion(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
