package org.headroom.formats;

import org.headroom.api.BadInputException;
import org.headroom.text.CharCursor;
import org.headroom.text.HtmlEntities;
import org.headroom.text.Ids;

/** The names, strings and marks of Graphviz's DOT language. */
final class DotTokenizer {
  private final CharCursor in;
  private boolean wasBare;

  DotTokenizer(CharCursor in) {
    this.in = in;
  }

  int line() {
    return in.line();
  }

  /** The next character that is neither blank nor in a comment. */
  int peek() {
    while (true) {
      if (CharCursor.isSpace(in.peek(0))) {
        in.next();
      } else if (in.take("#") || in.take("//")) {
        in.restOfLine();
      } else if (in.take("/*")) {
        while (!in.take("*/")) {
          next("a comment");
        }
      } else {
        return in.peek(0);
      }
    }
  }

  /** Takes this mark, if it is next. */
  boolean take(String mark) {
    return peek() != CharCursor.END && in.take(mark);
  }

  void expect(String mark) {
    if (!take(mark)) {
      throw new BadInputException(
          "a '" + mark + "' is missing; check the line, and that the file is whole");
    }
  }

  /** Whether the last id was this word, without quotes. */
  boolean isKeyword(String id, String keyword) {
    return wasBare && id.equalsIgnoreCase(keyword);
  }

  /** A name, a number, a string, or HTML with the brackets around it. */
  String id(String what) {
    wasBare = peek() != '"' && peek() != '<';
    if (!wasBare) {
      return peek() == '<' ? html() : string();
    }
    StringBuilder name = new StringBuilder();
    // Graphviz would split leaf-1 into two nodes, which nobody means.
    while (isNamePart(in.peek(0)) || (in.peek(0) == '-' && isNamePart(in.peek(1)))) {
      name.append((char) in.next());
    }
    if (name.isEmpty()) {
      throw new BadInputException(
          what
              + " is missing; put quotes around names with other marks than _, and check that the file is whole");
    }
    return Ids.trim(name.toString());
  }

  private static boolean isNamePart(int c) {
    return c == '_'
        || c == '.'
        || Character.isLetterOrDigit(c)
        || (c > 0x7f && !CharCursor.isSpace(c));
  }

  private String string() {
    StringBuilder text = new StringBuilder();
    do {
      expect("\"");
      while (!in.take("\"")) {
        if (in.take("\\\"")) {
          text.append('"');
        } else if (in.take("\\\\")) {
          text.append("\\\\");
        } else if (in.peek(0) == '\\' && in.peek(1) == '\n') {
          in.next();
          in.next();
        } else {
          text.append(next("a quote"));
        }
      }
    } while (take("+"));
    return Ids.trim(HtmlEntities.decode(text.toString()));
  }

  private String html() {
    StringBuilder text = new StringBuilder();
    int depth = 0;
    do {
      char c = next("a '<'");
      depth += c == '<' ? 1 : c == '>' ? -1 : 0;
      text.append(c);
    } while (depth > 0);
    return text.toString();
  }

  private char next(String opened) {
    if (in.peek(0) == CharCursor.END) {
      throw new BadInputException(
          opened + " opens and does not close; check that the file is whole");
    }
    return (char) in.next();
  }
}
