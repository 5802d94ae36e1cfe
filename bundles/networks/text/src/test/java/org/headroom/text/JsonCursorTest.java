package org.headroom.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonCursorTest {
  /** Reads an object whose key "a" has a list of numbers. In the text, ~ ends a line. */
  private static List<Double> numbers(String text) {
    DecodedText json =
        DecodedText.decode(text.replace('~', '\n').getBytes(UTF_8), 10_000, "a sample", note -> {})
            .asJson();
    JsonCursor.requireAnyKey(json, List.of("rates"));
    return JsonCursor.read(
        json,
        in -> {
          List<Double> numbers = new ArrayList<>();
          for (String key : in.keys("it", List.of("rates"))) {
            in.forEachItem("'" + key + "'", position -> numbers.add(in.number("a rate")));
          }
          in.requireEnd();
          return numbers;
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"rates\": [0, 2.5]}",
        "// a~{\"RATES\": [-0.0, /* b */ \"25e-1\"]}",
        "rates:~  - 0~  - 2.5",
        "rates:\u00a0~\u00a0\u00a0-\u00a00~  - 2.5",
        "rates:\u00a0[0, 2.5]",
        "{rates: [0, 2.5]}",
        "<<: {rates: [0, 2.5]}",
        "<<: {rates: [7]}~rates: [0, 2.5]"
      })
  void jsonAndYamlAreReadAlike(String text) {
    assertThat(numbers(text)).containsExactly(0.0, 2.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
    {"rates": [1,~"x"]}        # line 2, rates[1]: a rate is 'x'
    rates:~- 1~~- x            # line 4, rates[1]: a rate is 'x'
    {"rates": [],~"rates": []} # line 2, rates: it has the key 'rates' twice
    {"raets": []}              # did you mean 'rates'?
    {"rates": [1~ 2]}          # line 2, column 3: this is not valid JSON
    {"rates": [1               # the JSON ends too early
    {"rates": []} {}           # more follows the end
    rates: [1~x: y             # this is not valid YAML
    rates: *lost               # there is no anchor 'lost'
    {"other": {"rates": []}}   # this JSON is in no format
    <rates/>                   # this XML is in no format
    """)
  void aMistakeNamesItsPlace(String text, String error) {
    assertThatThrownBy(() -> numbers(text)).hasMessageContaining(error);
  }
}
