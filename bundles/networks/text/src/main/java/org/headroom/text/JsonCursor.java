package org.headroom.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;

/**
 * A position in a stream of JSON. Each method that reads a value starts on the value's first token
 * and ends on its last.
 */
public final class JsonCursor {
  private final JsonTokens tokens;

  /** Reads something from a cursor. */
  public interface Reading<T> {
    T from(JsonCursor in) throws IOException;
  }

  private JsonCursor(JsonTokens tokens) {
    this.tokens = tokens;
  }

  /** Starts on the first token, and puts the place before any error. */
  public static <T> T read(DecodedText text, Reading<T> reading) {
    try (JsonTokens tokens = new JsonTokens(text)) {
      try {
        return readWithPlace(tokens, reading);
      } catch (JsonProcessingException e) {
        throw JsonErrors.explain(e, tokens.parser());
      }
    } catch (IOException e) {
      throw new BadInputException("this is not JSON text; check the file", e);
    }
  }

  private static <T> T readWithPlace(JsonTokens tokens, Reading<T> reading) throws IOException {
    try {
      tokens.next();
      return reading.from(new JsonCursor(tokens));
    } catch (BadInputException e) {
      throw e.at(JsonErrors.place(tokens.parser()));
    }
  }

  /** Whether the text is an object in JSON from start to end. */
  public static boolean isWellFormed(DecodedText text) {
    try (JsonTokens tokens = new JsonTokens(text)) {
      if (tokens.next() != JsonToken.START_OBJECT) {
        return false;
      }
      tokens.skipChildren();
      return tokens.next() == null;
    } catch (IOException e) {
      return false;
    }
  }

  /** The keys of one object, checked against those that it may have. */
  public final class Keys {
    private final String what;
    private final List<String> allowed;
    private int seen;
    private String name = "";

    private Keys(String what, List<String> allowed) {
      this.what = what;
      this.allowed = allowed;
    }

    /** Moves to the next value. One that is null counts as left out. */
    public boolean next() throws IOException {
      while (nextField()) {
        String key = key();
        int index = allowed.indexOf(key);
        if (index < 0) {
          index = allowed.indexOf(Spelling.match(Ids.trim(key), allowed).orElse(""));
        }
        if (index < 0) {
          throw new BadInputException(
              what
                  + " has no key "
                  + ErrorPhrases.quote(key)
                  + "; "
                  + Spelling.advice(key, allowed));
        }
        if ((seen & (1 << index)) != 0) {
          throw new BadInputException(what + " has the key '" + key + "' twice; keep one");
        }
        seen |= 1 << index;
        name = allowed.get(index);
        if (!isNull()) {
          return true;
        }
      }
      return false;
    }

    public String name() {
      return name;
    }
  }

  public Keys keys(String what, List<String> allowed) {
    requireObject(what);
    return new Keys(what, allowed);
  }

  public void requireObject(String what) {
    if (!isObject()) {
      throw new BadInputException(
          what + " is " + found() + "; give an object, as in {\"key\": value}");
    }
  }

  public void requireList(String what) {
    if (!isList()) {
      throw new BadInputException(what + " is " + found() + "; give a list, as in [\"a\", \"b\"]");
    }
  }

  /** Moves to the next value of an object, whose key is then {@link #key}. */
  public boolean nextField() throws IOException {
    return tokens.next() == JsonToken.FIELD_NAME && tokens.next() != null;
  }

  /** Moves to the next value of a list or of the whole text, or to an object's next key. */
  public boolean nextItem() throws IOException {
    JsonToken token = tokens.next();
    return token != null && !token.isStructEnd();
  }

  /** Moves from a key to its value, and returns the key. */
  public String takeKey() throws IOException {
    tokens.next();
    return key();
  }

  public void requireEnd() throws IOException {
    if (nextItem()) {
      throw new BadInputException("more follows the end of the document; remove it");
    }
  }

  public String key() throws IOException {
    return tokens.name();
  }

  /** The line of the current token. */
  public int line() {
    return tokens.line();
  }

  public boolean isObject() {
    return tokens.current() == JsonToken.START_OBJECT;
  }

  public boolean isList() {
    return tokens.current() == JsonToken.START_ARRAY;
  }

  public boolean isNull() {
    return tokens.current() == JsonToken.VALUE_NULL;
  }

  public void skip() throws IOException {
    tokens.skipChildren();
  }

  /** A string, a number or a boolean, as it is written. */
  public String text(String what) throws IOException {
    if (isObject() || isList() || isNull()) {
      throw new BadInputException(what + " is " + found() + "; give a single value");
    }
    String text = tokens.text();
    // A tool that keeps its numbers as floats writes the id 7 as 7.0.
    return text.endsWith(".0") && isNumber() ? text.substring(0, text.length() - 2) : text;
  }

  public String id(String what) throws IOException {
    return Ids.require(text(what));
  }

  /** The position of this string among the cached ids, or -1. */
  public int find(IdCache ids) throws IOException {
    return tokens.current() == JsonToken.VALUE_STRING ? tokens.find(ids) : -1;
  }

  /** A single value exactly as it is written. */
  public String literal() throws IOException {
    return tokens.text();
  }

  public double number(String what) throws IOException {
    return isNumber() ? tokens.number() : RateParser.number(what, text(what));
  }

  public double rate(String what, RateParser rateParser) throws IOException {
    return isNumber() ? rateParser.bare(what, tokens.number()) : rateParser.read(what, text(what));
  }

  private boolean isNumber() {
    return tokens.current() == JsonToken.VALUE_NUMBER_INT
        || tokens.current() == JsonToken.VALUE_NUMBER_FLOAT;
  }

  private String found() {
    if (isObject() || isList()) {
      return isList() ? "a list" : "an object";
    }
    return isNull() || tokens.current() == null ? "empty" : "a single value";
  }
}
