package org.headroom.text;

import static java.util.Objects.requireNonNull;
import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.jspecify.annotations.Nullable;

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
    try (JsonParser parser = JSON.createParser(text.string())) {
      try {
        JsonCursor in = new JsonCursor(parser);
        in.nextItem();
        return reading.from(in);
      } catch (BadInputException e) {
        throw e.at(JsonErrors.place(parser));
      } catch (UncheckedIOException e) {
        throw JsonErrors.explain(requireNonNull(e.getCause()), parser);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As {@link #read}, and nothing may follow what was read. */
  public static void readWhole(DecodedText text, Consumer<JsonCursor> reading) {
    read(
        text,
        in -> {
          reading.accept(in);
          in.requireEnd();
          return in;
        });
  }

  /** Whether the text is an object in JSON from start to end. */
  public static boolean isWellFormed(DecodedText text) {
    try (JsonParser parser = JSON.createParser(text.string())) {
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

  private boolean hasAnyKey(List<String> keys) {
    boolean empty = isObject();
    for (String key : fields()) {
      if (keys.contains(key) || Spelling.nearest(Ids.trim(key), keys).isPresent()) {
        return true;
      }
      empty = false;
    }
    return empty;
  }

  /**
   * Moves to each value of an object and gives its key; anything but an object has none. A value
   * that the loop leaves unread is skipped.
   */
  public Iterable<String> fields() {
    JsonStreamContext object = parser.getParsingContext();
    return isObject() ? untilNull(() -> nextKey(object)) : List.of();
  }

  /** As {@link #fields()}, for what must be an object. */
  public Iterable<String> fields(String what) {
    requireObject(what);
    return fields();
  }

  /** As {@link #fields}, but only these keys are allowed, each once. Null counts as left out. */
  public Iterable<String> keys(String what, List<String> allowed) {
    requireObject(what);
    JsonStreamContext object = parser.getParsingContext();
    boolean[] seen = new boolean[allowed.size()];
    return untilNull(() -> nextKey(object, what, allowed, seen));
  }

  private @Nullable String nextKey(
      JsonStreamContext object, String what, List<String> allowed, boolean[] seen) {
    for (String key = nextKey(object); key != null; key = nextKey(object)) {
      int index = allowed.indexOf(key);
      index =
          index >= 0 ? index : allowed.indexOf(Spelling.match(Ids.trim(key), allowed).orElse(""));
      if (index < 0) {
        throw ErrorPhrases.misspelt(what + " has no key %s", key, allowed);
      }
      checkInput(!seen[index], "%s has the key '%s' twice; keep one", what, key);
      seen[index] = true;
      if (!isNull()) {
        return allowed.get(index);
      }
    }
    return null;
  }

  private static Iterable<String> untilNull(Supplier<@Nullable String> step) {
    // A stream for each object would slow the reading of a million flows.
    return () ->
        new Iterator<>() {
          private @Nullable String ahead;

          @Override
          public boolean hasNext() {
            ahead = ahead == null ? step.get() : ahead;
            return ahead != null;
          }

          @Override
          public String next() {
            String key = requireNonNull(ahead);
            ahead = null;
            return key;
          }
        };
  }

  private @Nullable String nextKey(JsonStreamContext object) {
    if (parser.getParsingContext() != object) {
      skip();
    }
    return nextField() ? key() : null;
  }

  /** Moves to each item of what must be a list, and gives its position. */
  public void forEachItem(String what, IntConsumer visitor) {
    checkInput(isList(), "%s is %s; give a list, as in [\"a\", \"b\"]", what, found());
    for (int position = 0; nextItem(); position++) {
      visitor.accept(position);
    }
  }

  public void requireObject(String what) {
    checkInput(isObject(), "%s is %s; give an object, as in {\"key\": value}", what, found());
  }

  /** Moves to the next value of an object, whose key is then {@link #key}. */
  public boolean nextField() {
    return call(JsonParser::nextToken) == JsonToken.FIELD_NAME && nextItem();
  }

  /** Moves to the next value of a list or of the whole text, or to an object's next key. */
  public boolean nextItem() {
    JsonToken token = call(JsonParser::nextToken);
    return token != null && !token.isStructEnd();
  }

  /** Moves from a key to its value, and returns the key. */
  public String takeKey() {
    nextItem();
    return key();
  }

  public void requireEnd() {
    checkInput(!nextItem(), "more follows the end of the document; remove it");
  }

  public String key() {
    return Objects.requireNonNullElse(call(JsonParser::currentName), "");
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

  public void skip() {
    call(JsonParser::skipChildren);
  }

  /** A string, a number or a boolean, as it is written. */
  public String text(String what) {
    if (isObject() || isList() || isNull()) {
      throw badInput("%s is %s; give a single value", what, found());
    }
    String text = literal();
    // A tool that keeps its numbers as floats writes the id 7 as 7.0.
    return text.endsWith(".0") && isNumber() ? text.substring(0, text.length() - 2) : text;
  }

  public String id(String what) {
    return Ids.require(text(what));
  }

  /** A single value exactly as it is written. */
  public String literal() {
    return call(JsonParser::getText);
  }

  public double number(String what) {
    return isNumber() ? value() : RateParser.number(what, text(what));
  }

  public double rate(String what, RateParser rateParser) {
    return isNumber() ? rateParser.bare(what, value()) : rateParser.read(what, text(what));
  }

  private double value() {
    // Adding 0 turns -0 into 0.
    return call(JsonParser::getDoubleValue) + 0.0;
  }

  private boolean isNumber() {
    return parser.hasCurrentToken() && parser.currentToken().isNumeric();
  }

  private interface ParserCall<T> {
    T on(JsonParser parser) throws IOException;
  }

  /**
   * A text in memory fails to be read only where it is not JSON, and {@link #read} explains that.
   */
  private <T> T call(ParserCall<T> step) {
    try {
      return step.on(parser);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String found() {
    boolean empty = isNull() || !parser.hasCurrentToken();
    return isList() ? "a list" : isObject() ? "an object" : empty ? "empty" : "a single value";
  }
}
