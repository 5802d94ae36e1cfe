package org.headroom.it.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the built {@code bin/headroom} as a user would, in a process of its own. */
public final class Headroom {
  public static final Path ROOT = Path.of(System.getProperty("headroom.root"));
  public static final Path HOME = ROOT.resolve("runtime/target/headroom");
  public static final ObjectMapper JSON = new ObjectMapper();

  /** Only against a hang: the longest studies and proofs take minutes on an idle machine. */
  private static final Duration PATIENCE = Duration.ofMinutes(20);

  /** How a process ended. */
  public record Result(int status, String out, String err) {
    public Result succeeded() {
      assertThat(status).as("exit status, with standard error:%n%s%n%s", err, out).isZero();
      return this;
    }

    public JsonNode json() {
      try {
        return JSON.readTree(succeeded().out());
      } catch (IOException e) {
        throw new AssertionError("standard output is not JSON: " + out, e);
      }
    }
  }

  private Headroom() {}

  /** The command, ready to start; each argument is used as its {@code toString()}. */
  public static ProcessBuilder command(Object... arguments) {
    List<String> words = new ArrayList<>(List.of(HOME.resolve("bin/headroom").toString()));
    for (Object argument : arguments) {
      words.add(argument.toString());
    }
    return new ProcessBuilder(words);
  }

  /** Adds to the JVM options that the build gives all processes of the tests; later ones win. */
  public static ProcessBuilder withJavaOptions(String options, ProcessBuilder command) {
    command.environment().merge("JAVA_OPTS", options, (usual, added) -> usual + " " + added);
    return command;
  }

  public static Result run(Object... arguments) {
    return finish(command(arguments));
  }

  /** Runs any process to its end. */
  public static Result finish(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("headroom-out", ".txt");
      Path err = Files.createTempFile("headroom-err", ".txt");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        boolean ended = process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        assertThat(ended).as("%s ended in time", builder.command()).isTrue();
        return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  /** A file of the public topology collection; the test is skipped if that is not there. */
  public static Path topology(String file) {
    Path folder = Path.of(System.getProperty("headroom.topologies"));
    assumeTrue(Files.isDirectory(folder), "no topology collection; set -Dheadroom.topologies=DIR");
    return folder.resolve(file);
  }
}
