package org.headroom.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits strict JSON into tokens. It explains nothing: at a mistake, a comment or anything else
 * unusual it stops, and {@link JsonTokens} goes on with Jackson. It exists because a new JVM takes
 * longer to compile Jackson's parser than to solve 100,000 flows.
 */
final class JsonScanner {
  /** Longer strings and numbers are left to Jackson, which knows their limits. */
  private static final int LONGEST_STRING = 10_000;

  private static final int LONGEST_NUMBER = 100;

  private static final int WINDOW = 1 << 17;

  /** The window moves on when no more than this is left of it. */
  private static final int LOOKAHEAD = 2 * LONGEST_STRING;

  private final InputStream input;

  /** The part of the text that is at hand. It is shorter than {@link #WINDOW} only at the end. */
  private byte[] text;

  private final JsonStrings strings = new JsonStrings();
  private final char[] digits = new char[LONGEST_NUMBER];

  /** For each level of nesting: its closing bracket, and its current key. */
  private final byte[] closers = new byte[FileLimits.DEPTH];

  private final String[] keys = new String[FileLimits.DEPTH];

  private int depth;
  private int position;
  private int line = 1;

  private @Nullable JsonToken token;
  private int tokenLine;

  /** Where the token lies; a string without its quotes. */
  private int start;

  private int end;

  /** The text must be valid UTF-8 with Unix line ends. */
  JsonScanner(InputStream input) throws IOException {
    this.input = input;
    text = input.readNBytes(WINDOW);
  }

  /** Moves to the next token, or to the end. After it returns false, the scanner is of no use. */
  boolean advance() throws IOException {
    if (position > WINDOW - LOOKAHEAD && text.length == WINDOW) {
      moveWindow();
    }
    int next = skipBlanks();
    if (depth == 0) {
      token = null;
      return (position == text.length && position < WINDOW)
          || ((next == '{' || next == '[') && value(next));
    }
    if (token == JsonToken.FIELD_NAME) {
      return value(next);
    }
    if (next == closers[depth]) {
      depth--;
      return take(next == '}' ? JsonToken.END_OBJECT : JsonToken.END_ARRAY, position + 1);
    }
    if (!opens()) {
      if (next != ',') {
        return false;
      }
      position++;
      next = skipBlanks();
    }
    return closers[depth] == '}' ? next == '"' && key() : value(next);
  }

  /** Null at the end of the text. */
  @Nullable JsonToken token() {
    return token;
  }

  int line() {
    return tokenLine;
  }

  /** The key of the current value; null outside an object. */
  @Nullable String name() {
    int level = opens() ? depth - 1 : depth;
    return closers[level] == '}' ? keys[level] : null;
  }

  String text() {
    return strings.decode(text, start, end);
  }

  double number() {
    for (int i = start; i < end; i++) {
      digits[i - start] = (char) text[i];
    }
    return NumberInput.parseDouble(digits, 0, end - start, true);
  }

  int find(IdCache ids) {
    return ids.find(text, start, end);
  }

  private void moveWindow() throws IOException {
    int kept = WINDOW - position;
    System.arraycopy(text, position, text, 0, kept);
    int size = kept + input.readNBytes(text, kept, position);
    text = size < WINDOW ? Arrays.copyOf(text, size) : text;
    position = 0;
  }

  private boolean opens() {
    return token == JsonToken.START_OBJECT || token == JsonToken.START_ARRAY;
  }

  private boolean key() {
    if (!string(JsonToken.FIELD_NAME) || skipBlanks() != ':') {
      return false;
    }
    position++;
    keys[depth] = strings.key(text, start, end);
    return true;
  }

  private boolean value(int first) {
    if (first == '"') {
      return string(JsonToken.VALUE_STRING);
    }
    if (first != '{' && first != '[') {
      return (first > '9' ? word() : numeral()) && endsValue(at(position));
    }
    if (++depth == closers.length) {
      return false;
    }
    closers[depth] = (byte) (first == '{' ? '}' : ']');
    return take(first == '{' ? JsonToken.START_OBJECT : JsonToken.START_ARRAY, position + 1);
  }

  private boolean string(JsonToken kind) {
    int close = strings.end(text, ++position);
    if (close < 0 || close - position > LONGEST_STRING) {
      return false;
    }
    take(kind, close);
    position++;
    return true;
  }

  private boolean word() {
    int last = position;
    while (at(last) >= 'a' && at(last) <= 'z') {
      last++;
    }
    return switch (new String(text, position, last - position, UTF_8)) {
      case "true" -> take(JsonToken.VALUE_TRUE, last);
      case "false" -> take(JsonToken.VALUE_FALSE, last);
      case "null" -> take(JsonToken.VALUE_NULL, last);
      default -> false;
    };
  }

  private boolean numeral() {
    int first = at(position) == '-' ? position + 1 : position;
    int whole = at(first) == '0' ? first + 1 : afterDigits(first);
    int last = at(whole) == '.' ? afterDigits(whole + 1) : whole;
    if (at(last) == 'e' || at(last) == 'E') {
      last = afterDigits(at(last + 1) == '-' || at(last + 1) == '+' ? last + 2 : last + 1);
    }
    return last - position <= LONGEST_NUMBER
        && last < text.length
        && take(last == whole ? JsonToken.VALUE_NUMBER_INT : JsonToken.VALUE_NUMBER_FLOAT, last);
  }

  /** The end of a run of digits; the end of the text if there is no digit. */
  private int afterDigits(int first) {
    int last = first;
    while (last < text.length && text[last] >= '0' && text[last] <= '9') {
      last++;
    }
    return last > first ? last : text.length;
  }

  private boolean take(JsonToken kind, int last) {
    token = kind;
    tokenLine = line;
    start = position;
    end = last;
    position = last;
    return true;
  }

  /** Moves to the next byte that is not blank, and returns it. */
  private int skipBlanks() {
    for (int i = position; ; i++) {
      int next = at(i);
      if (next == '\n') {
        line++;
      } else if (next != ' ' && next != '\t') {
        position = i;
        return next;
      }
    }
  }

  private int at(int index) {
    return index < text.length ? text[index] : 0;
  }

  private static boolean endsValue(int next) {
    return next == ',' || next == '}' || next == ']' || next == ' ' || next == '\n';
  }
}
