package org.headroom.text;

import java.util.function.Consumer;
import org.headroom.api.BadInputException;

/** The words, brackets and quoted strings of GML and of SNDlib's native format. */
public final class BracketTokenizer {
  private final String text;
  private final char open;
  private final char close;
  private int at;
  private int line = 1;

  private BracketTokenizer(String text, String brackets) {
    this.text = text;
    open = brackets.charAt(0);
    close = brackets.charAt(1);
  }

  /** Reads with the given two brackets, and puts the line before any error. */
  public static void read(DecodedText text, String brackets, Consumer<BracketTokenizer> reading) {
    BracketTokenizer tokenizer = new BracketTokenizer(text.string(), brackets);
    try {
      reading.accept(tokenizer);
    } catch (BadInputException e) {
      throw e.at("line " + tokenizer.line);
    }
  }

  public int line() {
    return line;
  }

  public boolean atEnd() {
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '#') {
        restOfLine();
        at--;
      } else if (c == '\n') {
        line++;
      } else if (!isSpace(c)) {
        return false;
      }
    }
    return true;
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
    if (atEnd() || text.charAt(at) == open || text.charAt(at) == close) {
      throw new BadInputException(what + " is missing; check the line, and that the file is whole");
    }
    int start = at;
    if (take('"')) {
      at = text.indexOf('"', at) + 1;
      if (at == 0) {
        throw new BadInputException("a quote opens and does not close; add the other one");
      }
      String content = text.substring(start + 1, at - 1);
      line += (int) content.chars().filter(c -> c == '\n').count();
      return content;
    }
    while (at < text.length()
        && !isSpace(text.charAt(at))
        && text.charAt(at) != open
        && text.charAt(at) != close) {
      at++;
    }
    return Ids.trim(text.substring(start, at));
  }

  /** Takes what is left of this line, as it is. */
  public String restOfLine() {
    int start = at;
    int end = text.indexOf('\n', at);
    at = end < 0 ? text.length() : end;
    return text.substring(start, at);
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
    boolean next = !atEnd() && text.charAt(at) == c;
    at += next ? 1 : 0;
    return next;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || Character.isSpaceChar(c);
  }
}
