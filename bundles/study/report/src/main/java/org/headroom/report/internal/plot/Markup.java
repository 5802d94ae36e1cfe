package org.headroom.report.internal.plot;

import java.util.ArrayDeque;
import java.util.Deque;

/** Builds HTML or SVG. Every text and attribute is escaped, so users' names stay text. */
public final class Markup {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Starts an element. Attributes are names and values in turn; empty ones are left out. */
  public Markup open(String tag, String... attributes) {
    start(tag, attributes).append('>');
    open.push(tag);
    return this;
  }

  public Markup close() {
    out.append("</").append(open.pop()).append('>');
    return this;
  }

  public Markup empty(String tag, String... attributes) {
    start(tag, attributes).append("/>\n");
    return this;
  }

  public Markup element(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close();
  }

  public Markup text(String text) {
    text.codePoints().forEach(this::escape);
    return this;
  }

  /** Adds what another {@code Markup} built, or a resource of ours. Never a user's text. */
  public Markup trusted(String markup) {
    out.append(markup);
    return this;
  }

  /** What the open element shows under the pointer, if anything. */
  Markup tooltip(String text) {
    return text.isEmpty() ? this : element("title", text);
  }

  /** A coordinate to a tenth of a pixel. */
  static String number(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }

  @Override
  public String toString() {
    return out.toString();
  }

  private StringBuilder start(String tag, String... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        out.append(' ').append(attributes[i]).append("=\"");
        text(attributes[i + 1]).trusted("\"");
      }
    }
    return out;
  }

  private void escape(int c) {
    switch (c) {
      case '&' -> out.append("&amp;");
      case '<' -> out.append("&lt;");
      case '>' -> out.append("&gt;");
      case '"' -> out.append("&quot;");
      default -> out.appendCodePoint(isXml(c) ? c : 0xfffd);
    }
  }

  private static boolean isXml(int c) {
    boolean letter = (c >= ' ' && c < 0xd800) || (c >= 0xe000 && c < 0xfffe) || c > 0xffff;
    return letter || c == '\n' || c == '\t';
  }
}
