package org.headroom.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;

/**
 * A position in a stream of JSON. Each method that reads a value starts on the value's first token
 * and ends on its last.
 */
public final class JsonCursor {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          // NaN is let in so that it can be refused by name.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(FileLimits.DEPTH).build())
          .build();

  private final JsonParser parser;

  /** Reads something from a cursor. */
  public interface Reading<T> {
    T from(JsonCursor in) throws IOException;
  }

  private JsonCursor(JsonParser parser) {
    this.parser = parser;
  }

  /** Starts on the first token, and puts the place before any error. */
  public static <T> T read(DecodedText text, Reading<T> reading) {
    try (JsonParser parser = JSON.createParser(text.reader())) {
      try {
        parser.nextToken();
        return reading.from(new JsonCursor(parser));
      } catch (BadInputException e) {
        throw e.at(JsonErrors.place(parser));
      } catch (JsonProcessingException e) {
        throw JsonErrors.explain(e, parser);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether the text is an object in JSON from start to end. */
  public static boolean isWellFormed(DecodedText text) {
    try (JsonParser parser = JSON.createParser(text.reader())) {
      return parser.nextToken() == JsonToken.START_OBJECT
          && parser.skipChildren().nextToken() == null;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Refuses the text as another format unless its first object, which may stand in a list, is empty
   * or has one of these keys or a slip for one. So a file for another program gets no advice on how
   * to mend it.
   */
  public static void requireAnyKey(DecodedText text, List<String> keys) {
    if (!read(text, in -> (in.isList() && !in.nextItem()) || in.hasAnyKey(keys))) {
      throw text.unreadFormat();
    }
  }

  private boolean hasAnyKey(List<String> keys) throws IOException {
    boolean empty = isObject();
    for (boolean object = isObject(); object && nextField(); skip()) {
      if (keys.contains(key()) || Spelling.nearest(Ids.trim(key()), keys).isPresent()) {
        return true;
      }
      empty = false;
    }
    return empty;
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
          throw ErrorPhrases.misspelt(what + " has no key %s", key, allowed);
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
    return parser.nextToken() == JsonToken.FIELD_NAME && parser.nextToken() != null;
  }

  /** Moves to the next value of a list or of the whole text, or to an object's next key. */
  public boolean nextItem() throws IOException {
    JsonToken token = parser.nextToken();
    return token != null && !token.isStructEnd();
  }

  /** Moves from a key to its value, and returns the key. */
  public String takeKey() throws IOException {
    parser.nextToken();
    return key();
  }

  public void requireEnd() throws IOException {
    if (nextItem()) {
      throw new BadInputException("more follows the end of the document; remove it");
    }
  }

  public String key() throws IOException {
    return Objects.requireNonNullElse(parser.currentName(), "");
  }

  /** The line of the current token. */
  public int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  public boolean isObject() {
    return parser.currentToken() == JsonToken.START_OBJECT;
  }

  public boolean isList() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  public boolean isNull() {
    return parser.currentToken() == JsonToken.VALUE_NULL;
  }

  public void skip() throws IOException {
    parser.skipChildren();
  }

  /** A string, a number or a boolean, as it is written. */
  public String text(String what) throws IOException {
    if (isObject() || isList() || isNull()) {
      throw new BadInputException(what + " is " + found() + "; give a single value");
    }
    String text = parser.getText();
    // A tool that keeps its numbers as floats writes the id 7 as 7.0.
    return text.endsWith(".0") && isNumber() ? text.substring(0, text.length() - 2) : text;
  }

  public String id(String what) throws IOException {
    return Ids.require(text(what));
  }

  /** A single value exactly as it is written. */
  public String literal() throws IOException {
    return parser.getText();
  }

  public double number(String what) throws IOException {
    return isNumber() ? value() : RateParser.number(what, text(what));
  }

  public double rate(String what, RateParser rateParser) throws IOException {
    return isNumber() ? rateParser.bare(what, value()) : rateParser.read(what, text(what));
  }

  private double value() throws IOException {
    // Adding 0 turns -0 into 0.
    return parser.getDoubleValue() + 0.0;
  }

  private boolean isNumber() {
    return parser.currentToken() == JsonToken.VALUE_NUMBER_INT
        || parser.currentToken() == JsonToken.VALUE_NUMBER_FLOAT;
  }

  private String found() {
    if (isObject() || isList()) {
      return isList() ? "a list" : "an object";
    }
    return isNull() || parser.currentToken() == null ? "empty" : "a single value";
  }
}
