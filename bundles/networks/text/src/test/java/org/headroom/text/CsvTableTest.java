package org.headroom.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
  /** In the text, ~ ends a line. */
  private static List<String> rows(String text) {
    CsvTable table =
        CsvTable.open(
            DecodedText.decode(
                text.replace('~', '\n').getBytes(UTF_8), 10_000, "a sample", note -> {}),
            new CsvColumns("flow,rate", "flow user", "rate"),
            note -> {});
    List<String> rows = new ArrayList<>();
    table.forEachRow(
        row -> rows.add(row.id("flow") + "=" + row.rate("rate", new RateParser(true))));
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flow,rate~a,1234.5",
        "Our flows~~Rate;User~;~1.234,5;a",
        "flow\trate (kbps)\r~a\t1.2345\r~",
        "flow, rate~# none~ a ,\"1,234.5\"",
        "flow  rate~a 1234.5\u001a"
      })
  void aTableIsReadAsSpreadsheetsSaveIt(String text) {
    assertThat(rows(text)).containsExactly("a=1234.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
    flow,rate~a,1~b,fast # line 3: 'rate' is 'fast'
    flow,rate~a,1,5      # line 2: the row has 3 cells
    flow,rate~"a,1~b,2~  # line 2: a quote opens
    flow,raet~a,1        # did you mean 'rate'?
    flow;rate~a;1.234    # '1.234' may mean 1234 or a fraction
    a,1                  # no header row was found
    """)
  void aMistakeNamesItsLine(String text, String error) {
    assertThatThrownBy(() -> rows(text)).hasMessageContaining(error);
  }
}
