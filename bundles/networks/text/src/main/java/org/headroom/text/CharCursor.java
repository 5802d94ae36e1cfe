package org.headroom.text;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.headroom.api.BadInputException;

/** A position in a text that is read character by character, with a little lookahead. */
public final class CharCursor {
  public static final int END = -1;

  private final Reader reader;
  private final char[] buffer = new char[1 << 13];
  private int at;
  private int size;
  private int line = 1;

  private CharCursor(Reader reader) {
    this.reader = reader;
  }

  /** Starts on the first character, and puts the line before any error. */
  public static void read(DecodedText text, Consumer<CharCursor> reading) {
    try (Reader reader = text.reader()) {
      CharCursor in = new CharCursor(reader);
      try {
        reading.accept(in);
      } catch (BadInputException e) {
        throw e.at("line " + in.line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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
    if (at + ahead >= size) {
      refill(ahead);
    }
    return at + ahead < size ? buffer[at + ahead] : END;
  }

  public int next() {
    int c = peek(0);
    at += c == END ? 0 : 1;
    line += c == '\n' ? 1 : 0;
    return c;
  }

  /** Takes this text, if it is next. */
  public boolean take(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (peek(i) != text.charAt(i)) {
        return false;
      }
    }
    at += text.length();
    return true;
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

  private void refill(int ahead) {
    System.arraycopy(buffer, at, buffer, 0, size - at);
    size -= at;
    at = 0;
    try {
      for (int read = 0; read >= 0 && size <= ahead; size += Math.max(0, read)) {
        read = reader.read(buffer, size, buffer.length - size);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
