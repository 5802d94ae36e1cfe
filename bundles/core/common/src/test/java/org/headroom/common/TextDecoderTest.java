package org.headroom.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecoderTest {

  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsReadWithoutANote(String charset) throws IOException {
    String text = "a,Łódź,東京,\ufffd\n";
    assertThat(TextDecoder.decode(("\ufeff" + text).getBytes(charset), notes::add)).isEqualTo(text);
    if (!charset.startsWith("UTF-32")) {
      assertThat(TextDecoder.decode(text.getBytes(charset), notes::add)).isEqualTo(text);
    }
    assertThat(notes).isEmpty();
  }

  /** Statistical detectors take all but the first for Greek, Hebrew, Cyrillic or Chinese. */
  @ParameterizedTest
  @ValueSource(
      strings = {"Zürich,€5", "Größe,µ", "Pääkaupunki,Pääkaupunki", "Größe,Þórshöfn", "n°1,n°1"})
  void otherTextIsWindows1252WithANote(String row) throws IOException {
    String text = "source,target,capacity\n" + row + ",10\n";
    assertThat(TextDecoder.decode(text.getBytes("windows-1252"), notes::add)).isEqualTo(text);
    assertThat(notes).singleElement().asString().contains("Windows-1252");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-2", "UTF-8"})
  void xmlMayDeclareItsEncodingAndMayHaveBeenSavedAsUtf8Since(String charset) throws IOException {
    String xml = "<?xml version='1.0' encoding='ISO-8859-2'?><a>Łódź</a>";
    assertThat(TextDecoder.decode(xml.getBytes(charset), notes::add)).isEqualTo(xml);
  }

  @Test
  void oneBadByteDoesNotTurnUtf8IntoACodePage() {
    byte[] bytes = "a\nZürich\nb?".getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xe9;
    assertThatThrownBy(() -> TextDecoder.decode(bytes, notes::add))
        .hasMessageContaining("line 3: a byte is not UTF-8");
  }

  @Test
  void aBinaryFileIsRefused() {
    assertThatThrownBy(
            () -> TextDecoder.decode(new byte[] {'P', 'K', 3, 4, 20, 0}, "CSV", notes::add))
        .hasMessageContainingAll("not a text file", "give CSV");
  }
}
