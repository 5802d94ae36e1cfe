package org.headroom.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.text.DecodedText;
import org.headroom.text.JsonCursor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The quick scanner and Jackson, which a comment at the start calls in, cannot be told apart. */
class JsonScanningTest {
  private static final String JSON =
      """
      {"a": [1, -2.5e+3, 0.1234567890123456789, 7.0, -0, true, null, [], {}],
       "Zürich": {"b\\u00e9": "x\\n\\"\\\\\\/", "": "\\ud83d\\ude00", "c": [[false, 0E0]]},
       "ab": {"aa":\t"last"}}
      """;

  private static final List<String> FRAGMENTS =
      List.of(
          "[ ] { } \" , : \\ \\u \n \t \1 0 9 - + . e NaN null tru é #c\n /**/ \"k\": 1e999"
              .split(" "));

  @Property(tries = 1500, seed = "1")
  void valuesErrorsAndPlacesAreJacksons(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text =
        new StringBuilder(random.nextInt(4) == 0 ? JSON : JSON.replace("\\ud", "\\u1"));
    for (int edits = random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      String fragment = random.nextBoolean() ? FRAGMENTS.get(random.nextInt(FRAGMENTS.size())) : "";
      text.replace(at, at + random.nextInt(3), fragment);
    }
    int refusedValue = random.nextInt(40);
    assertThat(trace("    \n" + text, refusedValue))
        .isEqualTo(trace("/**/\n" + text, refusedValue));
  }

  @Test
  void aRouteNamesALinkByWhatItsEscapesMean() {
    String json =
        """
        {"links": [{"id": "a\\\\tb"}, {"id": "a\\tb"}, {"id": "é"}],
         "flows": [{"id": "x", "route": ["a\\tb"]}, {"id": "y", "route": ["\\u00e9"]}]}
        """;
    Network network = NetworkFile.parse(json.getBytes(UTF_8), InputLimits.FILES).network();
    assertThat(List.of(network.routes().at(0), network.routes().at(1))).containsExactly(1, 2);
  }

  /** Such a file is read from the disk in pieces, unless it has to be decoded first. */
  @Test
  void aLargeFileGivesTheSameNetworkAndErrors(@TempDir Path folder) throws IOException {
    StringWriter written = new StringWriter();
    NetworkSource.random(50, 4000, 3).file(1).writeJson(written);
    // Padding makes it large at little cost, and puts tokens at every place in a piece.
    String clean = written.toString().replace("\n", " ".repeat(1009) + "\n");
    Path file = folder.resolve("large.json");
    for (String text : List.of(clean, clean.replace("\n", "\r\n"), clean + "// end\u001a")) {
      StringWriter again = new StringWriter();
      NetworkFile.read(Files.writeString(file, text), note -> {}).writeJson(again);
      assertThat(again.toString()).isEqualTo(written.toString());
    }
    Files.writeString(file, clean.replace("\"f3999\"", "\"f1\""));
    long line = clean.substring(0, clean.indexOf("\"f3999\"")).lines().count();
    assertThatThrownBy(() -> NetworkFile.read(file, note -> {}))
        .hasMessageContaining("line " + line + ", flows[3999]: two flows have the id 'f1'");
    Files.writeString(file, clean + " ".repeat(200_000) + "]");
    assertThatThrownBy(() -> NetworkFile.read(file, note -> {})).hasMessageContaining("not valid");
  }

  private static List<String> trace(String json, int refusedValue) {
    List<String> trace = new ArrayList<>();
    try {
      JsonCursor.read(
          DecodedText.decode(json.getBytes(UTF_8), 1000, note -> {}),
          in -> {
            walk(in, trace, refusedValue);
            in.requireEnd();
            return trace;
          });
    } catch (BadInputException e) {
      trace.add(String.valueOf(e.getMessage()));
    }
    return trace;
  }

  private static void walk(JsonCursor in, List<String> trace, int refusedValue) throws IOException {
    if (trace.size() == refusedValue) {
      throw new BadInputException("refused");
    }
    trace.add(in.line() + " " + in.key());
    if (in.isObject()) {
      while (in.nextField()) {
        walk(in, trace, refusedValue);
      }
    } else if (in.isList()) {
      while (in.nextItem()) {
        walk(in, trace, refusedValue);
      }
    } else if (!in.isNull()) {
      String text = in.text("it");
      trace.add(text.matches("-?\\d.*") ? text + " " + in.number("it") : text);
    }
  }
}
