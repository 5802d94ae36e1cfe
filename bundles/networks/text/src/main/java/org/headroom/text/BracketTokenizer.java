package org.headroom.text;

import java.util.function.Consumer;
import org.headroom.api.BadInputException;

/** The words, brackets and quoted strings of GML and of SNDlib's native format. */
public final class BracketTokenizer {
  private final CharCursor in;
  private final char open;
  private final char close;

  private BracketTokenizer(CharCursor in, String brackets) {
    this.in = in;
    open = brackets.charAt(0);
    close = brackets.charAt(1);
  }

  /** Reads with the given two brackets, and puts the line before any error. */
  public static void read(DecodedText text, String brackets, Consumer<BracketTokenizer> reading) {
    CharCursor.read(text, in -> reading.accept(new BracketTokenizer(in, brackets)));
  }

  public int line() {
    return in.line();
  }

  public boolean atEnd() {
    while (in.peek(0) == '#' || CharCursor.isSpace(in.peek(0))) {
      if (in.next() == '#') {
        in.restOfLine();
      }
    }
    return in.peek(0) == CharCursor.END;
  }

  /** Takes an opening bracket, if one is next. */
  public boolean opens() {
    return take(open);
  }

  /** Takes a closing bracket, if one is next. The text must not end here. */
  public boolean closes() {
    if (atEnd()) {
      throw new BadInputException(
          "the file ends before a '" + close + "' that it needs; check that it is whole");
    }
    return take(close);
  }

  public void open() {
    expect(open);
  }

  public void close() {
    expect(close);
  }

  /** The next word, or the content of the next quoted string. */
  public String word(String what) {
    if (atEnd() || in.peek(0) == open || in.peek(0) == close) {
      throw new BadInputException(what + " is missing; check the line, and that the file is whole");
    }
    if (!take('"')) {
      return Ids.trim(in.takeWhile(c -> !CharCursor.isSpace(c) && c != open && c != close));
    }
    int line = in.line();
    String content = in.takeWhile(c -> c != '"');
    if (!in.take("\"")) {
      throw new BadInputException(
          "a quote opens in line " + line + " and does not close; add the other one");
    }
    return content;
  }

  public void skipLine() {
    in.restOfLine();
  }

  /**
   * Skips a line of free text, but not a closing bracket that ends the block around it: one that
   * the text did not open, and that follows a space or stands in the block's own first line.
   */
  public void skipFreeText(int blockLine) {
    int depth = 0;
    for (int last = ' '; in.peek(0) != '\n' && in.peek(0) != CharCursor.END; last = in.next()) {
      depth += in.peek(0) == open ? 1 : in.peek(0) == close ? -1 : 0;
      if (depth < 0 && (CharCursor.isSpace(last) || in.line() == blockLine)) {
        return;
      }
      depth = Math.max(0, depth);
    }
  }

  /** Skips to just after the bracket that closes one that is open. */
  public void skipBlock() {
    for (int depth = 1; depth > 0; ) {
      if (closes()) {
        depth--;
      } else if (!opens()) {
        word("a word");
      } else if (++depth > FileLimits.DEPTH) {
        throw FileLimits.tooDeep();
      }
    }
  }

  private void expect(char bracket) {
    if (!take(bracket)) {
      throw new BadInputException(
          "a '" + bracket + "' is missing; check the line, and that the file is whole");
    }
  }

  private boolean take(char c) {
    boolean next = !atEnd() && in.peek(0) == c;
    if (next) {
      in.next();
    }
    return next;
  }
}
