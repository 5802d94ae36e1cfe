package org.headroom.text;

import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.headroom.api.BadInputException;

/** A position in a text that is read character by character, with a little lookahead. */
public final class CharCursor {
  public static final int END = -1;

  private final String text;
  private int at;
  private int line = 1;

  private CharCursor(String text) {
    this.text = text;
  }

  /** Starts on the first character, and puts the line before any error. */
  public static void read(DecodedText text, Consumer<CharCursor> reading) {
    CharCursor in = new CharCursor(text.string());
    try {
      reading.accept(in);
    } catch (BadInputException e) {
      throw e.at("line " + in.line);
    }
  }

  public static boolean isSpace(int c) {
    return c != END && (c <= ' ' || Character.isSpaceChar(c));
  }

  public int line() {
    return line;
  }

  /** The character this far ahead, or {@link #END}. */
  public int peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : END;
  }

  public int next() {
    int c = peek(0);
    at += c == END ? 0 : 1;
    line += c == '\n' ? 1 : 0;
    return c;
  }

  /** Takes this text, if it is next. */
  public boolean take(String wanted) {
    boolean next = text.startsWith(wanted, at);
    at += next ? wanted.length() : 0;
    return next;
  }

  public String takeWhile(IntPredicate wanted) {
    StringBuilder taken = new StringBuilder();
    while (peek(0) != END && wanted.test(peek(0))) {
      taken.append((char) next());
    }
    return taken.toString();
  }

  public String restOfLine() {
    return takeWhile(c -> c != '\n' && c != '\r');
  }
}
