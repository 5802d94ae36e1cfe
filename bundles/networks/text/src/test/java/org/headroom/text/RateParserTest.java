package org.headroom.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
    2.5       # 2.5
    10 Gbps   # 1e10
    155Mbit/s # 155e6
    1 Kibit/s # 1024
    2 MB/s    # 16e6
    2 Mb/s    # 2e6
    """)
  void aRateIsInBitsAndReadsBackAsItIsWritten(String text, double rate) {
    assertThat(new RateParser(true).read("it", text)).isEqualTo(rate);
    assertThat(RateParser.withUnit(RateParser.inUnits(rate))).isEqualTo(rate);
  }

  @Test
  void aFileHasUnitsThroughoutOrNotAtAll() {
    RateParser parser = new RateParser(true);
    parser.read("it", "1G");
    assertThat(parser.read("it", "0")).isZero();
    assertThatThrownBy(() -> parser.read("it", "5")).hasMessageContaining("are mixed");
    assertThatThrownBy(() -> new RateParser(false).read("it", "1G"))
        .hasMessageContaining("no unit");
  }
}
