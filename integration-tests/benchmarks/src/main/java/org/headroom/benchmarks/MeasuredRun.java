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

/** Other processes: the built {@code bin/headroom}, further JVMs and the peers. */
final class Processes {
  static final Path HOME = Path.of(System.getProperty("headroom.home", "."));

  private Processes() {}

  static List<String> headroom(String... arguments) {
    List<String> command = new ArrayList<>(List.of(HOME.resolve("bin/headroom").toString()));
    command.addAll(List.of(arguments));
    return command;
  }

  /** A JVM with the collector that {@code bin/headroom} uses; the main class is still to add. */
  static List<String> java(String classPath, List<String> options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+UseParallelGC",
            "-Dfile.encoding=UTF-8",
            "-Dheadroom.home=" + HOME,
            "-cp",
            classPath));
    command.addAll(options);
    return command;
  }

  /** Runs a command to its end, and returns its standard output. */
  static byte[] output(List<String> command) throws IOException, InterruptedException {
    Path errors = Files.createTempFile("headroom-benchmark", ".txt");
    try {
      Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      byte[] output = process.getInputStream().readAllBytes();
      if (process.waitFor() != 0) {
        throw new IOException(String.join(" ", command) + " failed: " + Files.readString(errors));
      }
      return output;
    } finally {
      Files.delete(errors);
    }
  }

  /** The numbers at the top level of the JSON object that a command prints. */
  static Map<String, Double> numbers(List<String> command)
      throws IOException, InterruptedException {
    Map<String, Double> numbers = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(output(command))) {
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
