package org.headroom.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.text.PDFTextStripper;
import org.headroom.common.AtomicFile;
import org.headroom.report.Report;
import org.headroom.report.internal.plot.SvgToPdf;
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

  @Test
  void eachFigureIsAlsoAPdfWithItsTextAndItsFont() throws Exception {
    Report report = FakeResults.report("γ 網", 6, 3, 1);
    Map<String, byte[]> pdfs = new TreeMap<>();
    for (Map.Entry<String, AtomicFile.Content> file : report.files().entrySet()) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      file.getValue().write(bytes);
      pdfs.put(file.getKey(), bytes.toByteArray());
    }
    pdfs.keySet().removeIf(name -> !name.endsWith(".pdf"));

    assertThat(pdfs).hasSameSizeAs(report.figures());
    assertThat(pdfs.get("figures/trade-off.pdf"))
        .isEqualTo(SvgToPdf.convert(requireNonNull(report.figures().get("trade-off.svg"))));
    try (PDDocument document = Loader.loadPDF(pdfs.get("figures/trade-off.pdf"))) {
      assertThat(new PDFTextStripper().getText(document)).contains("Flows congested (%)", "γ ?");
      PDResources resources = document.getPage(0).getResources();
      assertThat(resources.getFont(resources.getFontNames().iterator().next()).isEmbedded())
          .isTrue();
    }
  }

  @Test
  void figuresSpeakInWordsAndRounds() {
    Map<String, String> figures = FakeResults.report("edge", 3, 3, 1).figures();

    assertThat(figures.get("eUsers.svg"))
        .contains(">Rate error (%)<", ">Round<")
        .doesNotContain("font-weight", ">eUsers");
    assertThat(figures.get("map-load.svg"))
        .contains(">n0</text>")
        .containsPattern(">edge0 \\d+%</text>");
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
