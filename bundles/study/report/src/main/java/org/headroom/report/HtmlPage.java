package org.headroom.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.common.AtomicFile;
import org.headroom.experiment.ResultFolder;
import org.headroom.experiment.ScoreColumn;
import org.headroom.report.internal.plot.Markup;
import org.headroom.simulation.Metric;

/**
 * One HTML file that needs nothing else and holds no script, with its figures also kept as files.
 */
final class HtmlPage {
  /** Nothing may be fetched or run, even if a name were to slip past the escaping. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

  private static final String XML_HEAD = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

  private final String title;
  private final String subtitle;
  private final Markup body = new Markup();
  private final Markup contents = new Markup();
  private final Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
  private int figures;
  private int sections;

  HtmlPage(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  Markup body() {
    return body;
  }

  void section(String heading) {
    String id = "section-" + ++sections;
    contents.element("a", heading, "href", "#" + id);
    body.trusted("\n").element("h2", heading, "id", id);
  }

  void paragraph(String text) {
    body.element("p", text);
  }

  /** Something that the reader opens at will. */
  void fold(String summary, boolean open, Runnable content) {
    body.open("details", "open", open ? "open" : "").element("summary", summary);
    content.run();
    body.close();
  }

  void show(Figure figure) {
    String svg = keep(figure);
    body.open("figure", "class", figure.canvas().isWide() ? "wide" : "narrow");
    body.open("div", "class", "scroll").trusted(svg).close();
    body.open("figcaption").element("b", "Figure " + ++figures + ". ");
    body.text(figure.caption()).close().close();
  }

  /** Keeps a figure as files, without showing it, and returns its SVG element. */
  String keep(Figure figure) {
    String name = ResultFolder.FIGURES + "/" + figure.name();
    String svg = figure.canvas().svg(figure.caption());
    files.put(name + ".svg", AtomicFile.text(XML_HEAD + svg + "\n"));
    files.put(name + ".pdf", figure.canvas()::writePdf);
    return svg;
  }

  /** The box at the top: a headline, and the findings behind it by their topics. */
  void verdict(String headline, List<Map.Entry<String, String>> findings) {
    body.open("div", "class", "verdict").element("p", headline, "class", "headline").open("dl");
    findings.forEach(each -> body.element("dt", each.getKey()).element("dd", each.getValue()));
    body.close().close();
  }

  /** A table of text alone. */
  void table(String caption, List<String> header, Stream<? extends List<?>> rows) {
    table(caption, header.size(), header, rows);
  }

  /** A table whose first few columns hold text. Each cell is a string or {@link Markup}. */
  void table(String caption, int textColumns, List<String> header, Stream<? extends List<?>> rows) {
    List<String> kinds = new ArrayList<>(Collections.nCopies(textColumns, "text"));
    header.stream()
        .skip(textColumns)
        .forEach(title -> kinds.add(ScoreColumn.isPart(title) ? "part" : "number"));
    body.element("p", caption, "class", "note").open("div", "class", "scroll");
    body.open("table", "aria-label", caption).open("thead");
    row("th", header, kinds);
    body.close().open("tbody");
    rows.forEach(cells -> row("td", cells, kinds));
    body.close().close().close();
  }

  private void row(String tag, List<?> cells, List<String> kinds) {
    body.open("tr");
    for (int column = 0; column < cells.size(); column++) {
      Object cell = cells.get(column);
      Markup content = cell instanceof Markup markup ? markup : new Markup().text(cell.toString());
      body.open(tag, "class", kinds.get(column)).trusted(content.toString()).close();
    }
    body.close();
  }

  /** Defines the metrics. */
  void metrics() {
    table(
        "The metrics, all in percent. b is a link's true capacity, μ the mean of its belief, x a flow's rate and x* the optimum for b. A bottleneck is a link with a price at x*.",
        List.of("metric", "in JSON and CSV", "definition"),
        Metric.SHOWN.stream()
            .map(metric -> List.of(metric.title(), metric.toString(), metric.definition())));
  }

  /**
   * Ends the page with the software that made it. Returns the figures as SVG and PDF, and last the
   * page, by their paths in a folder of results.
   */
  Map<String, AtomicFile.Content> finish(Map<String, String> software) {
    String caption = "The version of each bundle, and a digest of its content.";
    Stream<List<String>> rows =
        software.entrySet().stream().map(entry -> List.of(entry.getKey(), entry.getValue()));
    fold("Software", false, () -> table(caption, List.of("name", "version"), rows));
    files.put(ResultFolder.REPORT, AtomicFile.text(html()));
    return files;
  }

  private String html() {
    Markup html = new Markup().trusted("<!DOCTYPE html>\n").open("html", "lang", "en").open("head");
    html.empty("meta", "charset", "utf-8");
    html.empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
    html.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    html.empty("link", "rel", "icon", "href", "data:,");
    html.element("title", title).open("style").trusted(style()).close().close().open("body");
    html.open("header").element("p", "Headroom report", "class", "kicker");
    html.element("h1", title).element("p", subtitle, "class", "subtitle");
    html.open("nav").trusted(contents.toString()).close().close();
    html.open("main").trusted(body.toString()).close().close().close();
    return html + "\n";
  }

  private static String style() {
    try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
