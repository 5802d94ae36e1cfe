package org.headroom.server.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Properties;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.headroom.api.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "risk=0.01",
        "\uFEFFrisk = 0.01\r\n",
        "  risk\t: 0.01 \u00a0\r",
        "risk = \"0.01\"",
        "risk = D\"0.01\"",
        "[policy]\n; as in C:\\users\\\n# risk = 5\n\nrisk 0.01\nrisk = 0.01",
        "risk = 0.\\\n   01"
      })
  void ordinaryFormsGiveTheSameValue(String text) {
    assertThat(parse(text)).isEqualTo(Map.of("risk", "0.01"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void soDoEncodings(String encoding) {
    byte[] content = "place = Zürich\n".getBytes(Charset.forName(encoding));
    assertThat(SettingsFile.parse(content, note -> {})).isEqualTo(Map.of("place", "Zürich"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"C:\\users\\new", "C:\\temp\\", "\\\\server\\share", "\\d+"})
  void aBackslashThatIsNoEscapeStandsForItself(String value) {
    assertThat(parse("path = " + value + "\nrisk = 1"))
        .isEqualTo(Map.of("path", value, "risk", "1"));
  }

  @Property(seed = "1", tries = 200)
  void whatJavaWritesIsReadBack(
      @ForAll @StringLength(max = 12) @Chars({'\\', 'u', '0', ' ', ':', '=', '#', '!', 'é'})
          String text)
      throws IOException {
    Properties written = new Properties();
    written.setProperty("key", "<" + text + ">");
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    written.store(file, null);
    assertThat(SettingsFile.parse(file.toByteArray(), note -> {})).isEqualTo(written);
  }

  @Test
  void knownVariablesAreFilledIn() {
    assertThat(parse("a = ${java.version}/${env:PATH}/${unknown}"))
        .containsEntry(
            "a", System.getProperty("java.version") + "/" + System.getenv("PATH") + "/${unknown}");
  }

  @Test
  void whatIsAmbiguousOrTooLargeIsRefused() {
    Map.of("a = 1\n\na = 2", "line 3 sets a again", "= 1", "line 1", "#".repeat(70_000), "64 KiB")
        .forEach(
            (text, words) ->
                assertThatThrownBy(() -> parse(text))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(words));
  }

  private static Map<String, String> parse(String text) {
    return SettingsFile.parse(text.getBytes(UTF_8), note -> {});
  }
}
