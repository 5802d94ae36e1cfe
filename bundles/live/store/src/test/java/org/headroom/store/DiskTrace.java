package org.headroom.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The system calls by which a program changed the files of one folder, as strace saw them. */
final class DiskTrace {
  static final String FOLDER = ".";

  private static final Pattern CALL =
      Pattern.compile(
          "\\d+ +(\\w+)\\((?:(\\d+)<|\")([^>\"]*)[>\"](?:, \"([^\"]*)\", \\d+)?(?:, (\\d+))?\\) += \\d+");

  enum Kind {
    WRITE,
    TRUNCATE,
    CREATE,
    DELETE,
    SYNC,
    /** The program has printed a line, to say that a commit is safe. */
    ACKNOWLEDGE
  }

  /** One call. A name that is deleted and made again is another file, so files are NAME#NUMBER. */
  static final class Call {
    final Kind kind;
    final String file;
    final int offset;
    final byte[] bytes;

    Call(Kind kind, String file, int offset, byte[] bytes) {
      this.kind = kind;
      this.file = file;
      this.offset = offset;
      this.bytes = bytes;
    }
  }

  private DiskTrace() {}

  /** Runs a class in a JVM of its own, with the folder as its first argument. */
  static List<Call> record(Class<?> main, Path folder, int argument) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/strace")), "there is no strace here");
    Path trace = folder.resolveSibling("trace");
    Path output = folder.resolveSibling("output");
    String calls = "trace=write,pwrite64,ftruncate,unlink,fsync,fdatasync";
    List<String> command =
        new ArrayList<>(List.of("strace", "-f", "-z", "-y", "-xx", "-s", "70000", "-e", calls));
    command.addAll(List.of("-o", trace.toString(), System.getProperty("java.home") + "/bin/java"));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(folder.toString(), Integer.toString(argument)));
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertThat(process.waitFor()).as("the exit status under strace").isZero();
    return parse(trace, folder, output);
  }

  private static List<Call> parse(Path trace, Path folder, Path output) throws IOException {
    List<Call> calls = new ArrayList<>();
    Map<String, String> files = new HashMap<>(Map.of("", FOLDER));
    for (String line : Files.readAllLines(trace)) {
      Matcher call = CALL.matcher(line);
      Path file = call.matches() ? Path.of(new String(bytes(call.group(3)), UTF_8)) : trace;
      if (file.equals(output)) {
        calls.add(new Call(Kind.ACKNOWLEDGE, "", 0, new byte[0]));
      } else if (file.startsWith(folder)) {
        Kind kind =
            switch (call.group(1)) {
              case "pwrite64" -> Kind.WRITE;
              case "ftruncate" -> Kind.TRUNCATE;
              case "unlink" -> Kind.DELETE;
              case "fsync", "fdatasync" -> Kind.SYNC;
              default -> throw new AssertionError("this call is not modelled: " + line);
            };
        String name = folder.relativize(file).toString();
        if (files.putIfAbsent(name, name + "#" + calls.size()) == null) {
          calls.add(new Call(Kind.CREATE, files.get(name), 0, new byte[0]));
        }
        calls.add(
            new Call(
                kind,
                kind == Kind.DELETE ? files.remove(name) : files.get(name),
                call.group(5) == null ? 0 : Integer.parseInt(call.group(5)),
                bytes(call.group(4) == null ? "" : call.group(4))));
      }
    }
    return calls;
  }

  private static byte[] bytes(String escaped) {
    return HexFormat.of().withPrefix("\\x").parseHex(escaped);
  }
}
