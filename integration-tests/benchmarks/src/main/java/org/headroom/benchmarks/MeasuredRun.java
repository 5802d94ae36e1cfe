package org.headroom.benchmarks;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One run of a command that prints JSON, as a user sees it.
 *
 * @param seconds from the start of the process to its end
 * @param peakBytes its peak resident memory, from GNU time
 * @param numbers those at the top level of what it printed
 */
record MeasuredRun(double seconds, double peakBytes, Map<String, Double> numbers) {
  static final Path HOME = Path.of(System.getProperty("headroom.home", "."));

  static MeasuredRun headroom(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(HOME.resolve("bin/headroom").toString()));
    command.addAll(List.of(arguments));
    command.add("--json");
    return of(command);
  }

  static MeasuredRun scipy(Path network) throws IOException, InterruptedException {
    return of(List.of("python3", System.getProperty("headroom.peer"), "scipy", network.toString()));
  }

  double number(String name) {
    return numbers.getOrDefault(name, Double.NaN);
  }

  private static MeasuredRun of(List<String> command) throws IOException, InterruptedException {
    Path output = Files.createTempFile("headroom-benchmark", ".json");
    Path errors = Files.createTempFile("headroom-benchmark", ".txt");
    try {
      List<String> timed = new ArrayList<>(List.of("/usr/bin/time", "--format=\\n%M"));
      timed.addAll(command);
      ProcessBuilder process =
          new ProcessBuilder(timed).redirectOutput(output.toFile()).redirectError(errors.toFile());
      // SciPy is several times as fast on one thread, as its vectors are short.
      process.environment().put("OMP_NUM_THREADS", "1");
      long start = System.nanoTime();
      int status = process.start().waitFor();
      double seconds = (System.nanoTime() - start) / 1e9;
      List<String> said = Files.readAllLines(errors);
      if (status != 0) {
        throw new IOException(String.join(" ", command) + " failed: " + String.join("\n", said));
      }
      double kibibytes = Double.parseDouble(said.get(said.size() - 1));
      return new MeasuredRun(seconds, 1024 * kibibytes, numbersIn(output));
    } finally {
      Files.delete(output);
      Files.delete(errors);
    }
  }

  private static Map<String, Double> numbersIn(Path output) throws IOException {
    Map<String, Double> numbers = new HashMap<>();
    JsonFactory json =
        JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();
    try (JsonParser parser = json.createParser(output.toFile())) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        if (parser.nextToken().isNumeric()) {
          numbers.put(parser.currentName(), parser.getDoubleValue());
        }
        parser.skipChildren();
      }
    }
    return numbers;
  }
}
