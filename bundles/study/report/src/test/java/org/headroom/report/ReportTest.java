package org.headroom.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  @Test
  void namesStayTextAndEachFigureIsWellFormed() throws Exception {
    Map<String, String> report = FakeResults.texts("<script>\"&\u0001\ud800", 6, 3, 1);
    assertThat(report.remove("report.html"))
        .doesNotContain("<script")
        .contains("&lt;script&gt;&quot;&amp;");
    assertThat(report)
        .containsKeys(
            "trade-off.svg",
            "curves.svg",
            "eUsers.svg",
            "differences.svg",
            "map-error.svg",
            "map-load.svg",
            "beliefs.svg",
            "recorded.svg",
            "recorded-links-1.svg",
            "links-1.svg");
    for (String svg : report.values()) {
      assertThat(
              DocumentBuilderFactory.newInstance()
                  .newDocumentBuilder()
                  .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
                  .getElementsByTagName("script")
                  .getLength())
          .isZero();
    }
  }

  @Test
  void eachFigureIsAlsoAPdfWithItsTextAndItsFont() throws Exception {
    Map<String, byte[]> pdfs = FakeResults.report("γ 網", 6, 3, 1, true);
    assertThat(pdfs.keySet().stream().filter(name -> name.endsWith(".pdf")))
        .hasSize(pdfs.size() / 2);
    assertThat(pdfs.get("trade-off.pdf"))
        .isEqualTo(FakeResults.report("γ 網", 6, 3, 1, true).get("trade-off.pdf"));
    try (PDDocument document = Loader.loadPDF(pdfs.get("trade-off.pdf"))) {
      assertThat(new PDFTextStripper().getText(document)).contains("Flows congested (%)", "γ ?");
      PDResources resources = document.getPage(0).getResources();
      assertThat(resources.getFont(resources.getFontNames().iterator().next()).isEmbedded())
          .isTrue();
    }
  }

  @Test
  void figuresSpeakInWordsAndRounds() throws Exception {
    Map<String, String> figures = FakeResults.texts("edge", 3, 3, 1);

    assertThat(figures.get("eUsers.svg"))
        .contains(">Rate error (%)<", ">Round<")
        .doesNotContain("font-weight", ">eUsers");
    assertThat(figures.get("map-load.svg"))
        .contains(">n0</text>")
        .containsPattern(">edge0 \\d+%</text>");
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "3, 2, 1e-7", "3, 600, 1e11"})
  void extremesLeaveNoHoles(int links, int rounds, double scale) throws Exception {
    assertThat(FakeResults.texts("l", links, rounds, scale).get("report.html"))
        .contains("true capacity")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void aLargeNetworkShowsASelectionOfTracesButEveryLinkOnTheMap() throws Exception {
    Map<String, String> small = FakeResults.texts("l", 500, 4, 1);
    Map<String, String> large = FakeResults.texts("l", 5000, 4, 1);
    assertThat(large.get("links-1.svg")).contains("36 of 5,000 links");
    assertThat(large.get("report.html").length())
        .isLessThan(10 * small.get("report.html").length());
    assertThat(requireNonNull(large.get("map-load.svg")).chars().filter(c -> c == 'M').count())
        .isGreaterThanOrEqualTo(2 * 5000);
  }
}
