package org.headroom.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.headroom.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  @Test
  void namesStayTextAndEachFigureIsWellFormed() throws Exception {
    Report report = FakeResults.report("<script>\"&\u0001\ud800", 6, 3, 1);
    assertThat(report.html()).doesNotContain("<script").contains("&lt;script&gt;&quot;&amp;");
    assertThat(report.figures())
        .containsKeys(
            "curves.svg",
            "eUsers.svg",
            "differences.svg",
            "map-error.svg",
            "map-load.svg",
            "beliefs.svg",
            "links-1.svg");
    for (String svg : report.figures().values()) {
      assertThat(
              DocumentBuilderFactory.newInstance()
                  .newDocumentBuilder()
                  .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
                  .getElementsByTagName("script")
                  .getLength())
          .isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "3, 2, 1e-7", "3, 600, 1e11"})
  void extremesLeaveNoHoles(int links, int rounds, double scale) {
    assertThat(FakeResults.report("l", links, rounds, scale).html())
        .contains("true capacity")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void aLargeNetworkShowsASelectionOfTracesButEveryLinkOnTheMap() {
    Report small = FakeResults.report("l", 500, 4, 1);
    Report large = FakeResults.report("l", 5000, 4, 1);
    assertThat(large.figures().get("links-1.svg")).contains("36 of 5,000 links");
    assertThat(large.html().length()).isLessThan(10 * small.html().length());
    assertThat(
            requireNonNull(large.figures().get("map-load.svg"))
                .chars()
                .filter(c -> c == 'M')
                .count())
        .isGreaterThanOrEqualTo(2 * 5000);
  }
}
