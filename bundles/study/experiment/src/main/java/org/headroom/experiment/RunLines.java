package org.headroom.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.Map;

/** Finished runs as JSON Lines, each with its place in the experiment. */
final class RunLines {
  private record Place(@JsonProperty("case") int caseIndex, int arm, int run) {}

  private RunLines() {}

  static byte[] line(Experiment experiment, int index, RunResult result) {
    int arms = experiment.arms().size();
    int cell = index % experiment.cells().size();
    Place place = new Place(cell / arms, cell % arms, index / experiment.cells().size());
    return ExactJson.line(place, result);
  }

  static void write(Results results, OutputStream out) throws IOException {
    for (int index = 0; index < results.runs().size(); index++) {
      out.write(line(results.experiment(), index, results.runs().get(index)));
    }
  }

  /** The runs on the lines that are whole. */
  static Map<Integer, RunResult> read(Experiment experiment, InputStream in) throws IOException {
    Map<Integer, RunResult> runs = new HashMap<>();
    BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8));
    for (String text = lines.readLine(); text != null; text = lines.readLine()) {
      try {
        Place place = ExactJson.read(text.getBytes(UTF_8), Place.class);
        RunResult result = RunResult.fromBytes(text.getBytes(UTF_8));
        int index = experiment.index(place.caseIndex(), place.arm(), place.run());
        if (index >= 0
            && index < experiment.size()
            && result.roundCount() == experiment.spec(index).conditions().rounds()) {
          runs.put(index, result);
        }
      } catch (UncheckedIOException e) {
        System.getLogger(RunLines.class.getName())
            .log(Level.DEBUG, "a torn line is left out, and its run is done again", e);
      }
    }
    return runs;
  }
}
