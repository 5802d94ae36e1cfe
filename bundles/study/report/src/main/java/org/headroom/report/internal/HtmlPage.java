package org.headroom.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.experiment.ScoreColumn;
import org.headroom.report.internal.plot.Markup;

/** One HTML file that needs nothing else, with its figures also kept as files. */
public final class HtmlPage {
  /** Nothing may be fetched or run, even if a name were to slip past the escaping. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

  private final String title;
  private final String subtitle;
  private final Markup body = new Markup();
  private final Markup contents = new Markup();
  private final Map<String, String> files = new LinkedHashMap<>();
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
    (open ? body.open("details", "open", "") : body.open("details")).element("summary", summary);
    content.run();
    body.close();
  }

  void show(Figure figure) {
    keep(figure);
    body.open("figure", "class", figure.narrow() ? "narrow" : "wide")
        .open("div", "class", "scroll")
        .trusted(figure.svg())
        .close();
    body.open("figcaption")
        .element("b", "Figure " + ++figures + ". ")
        .text(figure.caption())
        .close()
        .close();
  }

  /** Keeps a figure as a file, without showing it. */
  void keep(Figure figure) {
    files.put(
        figure.name() + ".svg",
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + figure.svg() + "\n");
  }

  /** Starts a table whose first few columns hold text; {@link #endTable} ends it. */
  void startTable(String caption, int textColumns, List<String> header) {
    body.element("p", caption, "class", "note")
        .open("div", "class", "scroll")
        .open("table", "aria-label", caption)
        .open("thead")
        .open("tr");
    for (int column = 0; column < header.size(); column++) {
      body.element(
          "th",
          header.get(column),
          "scope",
          "col",
          "class",
          column < textColumns
              ? "text"
              : ScoreColumn.isPart(header.get(column)) ? "part" : "number");
    }
    body.close().close().open("tbody");
  }

  void endTable() {
    body.close().close().close();
  }

  /** A table of text. */
  void table(String caption, List<String> header, Stream<List<String>> rows) {
    startTable(caption, header.size(), header);
    rows.forEach(
        row -> {
          body.open("tr");
          row.forEach(cell -> body.element("td", cell, "class", "text"));
          body.close();
        });
    endTable();
  }

  /** Each figure as an SVG file, by its file name. */
  public Map<String, String> figures() {
    return files;
  }

  public String html() {
    Markup html = new Markup().trusted("<!DOCTYPE html>\n").open("html", "lang", "en").open("head");
    html.empty("meta", "charset", "utf-8")
        .empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
    html.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .empty("link", "rel", "icon", "href", "data:,");
    html.element("title", title).open("style").trusted(style()).close().close().open("body");
    html.open("header")
        .element("p", "Headroom report", "class", "kicker")
        .element("h1", title)
        .element("p", subtitle, "class", "subtitle");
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
