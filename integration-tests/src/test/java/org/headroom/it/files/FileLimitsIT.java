package org.headroom.it.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file past a limit is told so, and one that the heap cannot hold is told the limits. */
class FileLimitsIT {
  private static final int LINKS = 2_000_000;
  private static final int FLOWS = 20_000_000;

  @TempDir Path folder;

  @Tag("long")
  @Test
  void tooManyNodesInAnEdgeList() throws IOException {
    assertRefused(
        "2g",
        "more than the limit of 2,000,000 nodes",
        "solve",
        write("edges.csv", "source,target~", "a@,b@~", LINKS / 2 + 1, ""));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    edges | source,target~                       | a,b~                               | ``
    edges | ``                                   | a b {}~                            | ``
    edges | graph {~                             | a -- b~                            | }
    nodes | graph [~                             | node [ id @ ]~                     | ]
    nodes | <graphml><graph>                     | <node id="@"/>~                    | </graph></graphml>
    edges | <gexf><graph><edges>                 | <edge source="@" target="b"/>~     | </edges></graph></gexf>
    edges | *Vertices 2~*Edges~                  | 1 2~                               | ``
    edges | {"directed": false, "links": [       | {"source": @, "target": 0},~       | {}]}
    edges | NODES ( a b )~LINKS (~               | L@ ( a b ) 1 0 0 0 ( )~            | )
    links | {"links": [                          | {"id": "l@", "capacity": 1},~      | {}], "flows": []}
    links | flows: []~links:~                    | - id: l@~                          | ``
    """)
  void tooManyLinksOrNodesInAnyFormat(String noun, String start, String record, String end)
      throws IOException {
    assertRefused(
        "2g",
        "more than the limit of 2,000,000 " + noun,
        "inspect",
        write("input", start, record, LINKS + 1, end));
  }

  @Tag("long")
  @Test
  void tooManyFlowsInAFileLargerThanTheHeap() throws IOException {
    assertRefused(
        "256m",
        "as many nodes and 20,000,000 flows",
        "solve",
        write(
            "net.json",
            "{\"links\": [{\"id\": \"a\"}], \"flows\": [",
            "{\"id\": @, \"route\": [\"a\"]},",
            FLOWS,
            "{}]}"));
  }

  @Tag("long")
  @Test
  void aPackedTableWhoseRowsFillTheHeap() throws IOException {
    Path edges = Files.writeString(folder.resolve("edges.csv"), "source,target\na,b\n");
    assertRefused(
        "64m",
        "as many nodes and 20,000,000 flows",
        "solve",
        edges,
        "--flows-file",
        write("flows.csv.gz", "source,target~", "a,b~", FLOWS / 10, ""));
  }

  /** In the texts, ~ ends a line and @ is the record's number. */
  private Path write(String name, String start, String record, int records, String end)
      throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream bytes = Files.newOutputStream(file);
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(
                    name.endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes, UTF_8))) {
      out.write(start.replace('~', '\n'));
      String line = record.replace('~', '\n');
      for (int number = 0; number < records; number++) {
        out.write(line.replace("@", String.valueOf(number)));
      }
      out.write(end);
    }
    return file;
  }

  private static void assertRefused(String heap, String limit, Object... arguments) {
    ProcessBuilder command = Headroom.command(arguments);
    command.environment().put("JAVA_OPTS", "-Xmx" + heap);
    Headroom.Result result = Headroom.finish(command);
    assertThat(result.err()).hasLineCount(1).contains(limit);
    assertThat(result.status()).isEqualTo(2);
  }
}
