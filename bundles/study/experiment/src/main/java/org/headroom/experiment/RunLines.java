package org.headroom.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Finished runs as JSON Lines, each with its place in the experiment. */
final class RunLines {
  private record Line(int index, RunResult result) {}

  private RunLines() {}

  static byte[] line(Experiment experiment, int index, RunResult result) {
    int arms = experiment.arms().size();
    return ExactJson.object(
        false,
        json -> {
          json.writeNumberField("case", index / arms % experiment.cases().size());
          json.writeNumberField("arm", index % arms);
          json.writeNumberField("run", index / experiment.cells().size());
          RunCodec.write(result, json);
        });
  }

  /**
   * The runs on the lines that are whole. A line that a crash tore is left out, to be run again.
   */
  static Map<Integer, RunResult> read(Experiment experiment, InputStream in) throws IOException {
    Map<Integer, RunResult> runs = new HashMap<>();
    BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8));
    for (String text = lines.readLine(); text != null; text = lines.readLine()) {
      parse(experiment, text).ifPresent(line -> runs.put(line.index(), line.result()));
    }
    return runs;
  }

  private static Optional<Line> parse(Experiment experiment, String text) {
    try {
      Line line =
          ExactJson.read(
              text.getBytes(UTF_8),
              json -> {
                int caseIndex = ExactJson.field(json, "case").getIntValue();
                int arm = ExactJson.field(json, "arm").getIntValue();
                int run = ExactJson.field(json, "run").getIntValue();
                return new Line(experiment.index(caseIndex, arm, run), RunCodec.result(json));
              });
      return Optional.of(line).filter(found -> fits(experiment, found));
    } catch (UncheckedIOException e) {
      return Optional.empty();
    }
  }

  private static boolean fits(Experiment experiment, Line line) {
    return line.index() >= 0
        && line.index() < experiment.size()
        && line.result().rounds().size() == experiment.spec(line.index()).conditions().rounds();
  }
}
