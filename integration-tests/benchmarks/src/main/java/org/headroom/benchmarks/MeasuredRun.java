package org.headroom.benchmarks;

import static com.fasterxml.jackson.core.JsonFactory.Feature.CANONICALIZE_FIELD_NAMES;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * One run of a command that prints JSON, as a user sees it.
 *
 * @param seconds from the start of the process to its end
 * @param peakBytes its peak resident memory, from GNU time
 * @param solving the seconds that it says the solve took
 */
record MeasuredRun(double seconds, double peakBytes, double solving, double overload) {
  @JsonIgnoreProperties(ignoreUnknown = true)
  private record Printed(double seconds, double overload) {}

  static MeasuredRun of(String... command) throws IOException, InterruptedException {
    Path output = Files.createTempFile("headroom-benchmark", ".json");
    try {
      ProcessBuilder timed = new ProcessBuilder("/usr/bin/time", "--format=\\n%M");
      timed.redirectOutput(output.toFile()).command().addAll(List.of(command));
      // SciPy is several times as fast on one thread, as its vectors are short.
      timed.environment().put("OMP_NUM_THREADS", "1");
      long start = System.nanoTime();
      Process process = timed.start();
      List<String> said = process.errorReader(UTF_8).lines().toList();
      if (process.waitFor() != 0) {
        throw new IOException(String.join(" ", command) + " failed: " + String.join("\n", said));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      double kibibytes = Double.parseDouble(said.get(said.size() - 1));
      JsonFactory json = JsonFactory.builder().disable(CANONICALIZE_FIELD_NAMES).build();
      Printed printed = new JsonMapper(json).readValue(output.toFile(), Printed.class);
      return new MeasuredRun(seconds, 1024 * kibibytes, printed.seconds, printed.overload);
    } finally {
      Files.delete(output);
    }
  }

  /** Of each number on its own. */
  static MeasuredRun median(List<MeasuredRun> runs) {
    double seconds = median(runs, MeasuredRun::seconds);
    double bytes = median(runs, MeasuredRun::peakBytes);
    return new MeasuredRun(
        seconds, bytes, median(runs, MeasuredRun::solving), runs.get(0).overload);
  }

  private static double median(List<MeasuredRun> runs, ToDoubleFunction<MeasuredRun> value) {
    return runs.stream().mapToDouble(value).sorted().toArray()[runs.size() / 2];
  }

  String memory() {
    return MarkdownTable.count((int) Math.round(peakBytes / 1e6)) + " MB";
  }

  String excess() {
    return String.format(Locale.ROOT, "%.0e", Math.max(0, overload));
  }
}
