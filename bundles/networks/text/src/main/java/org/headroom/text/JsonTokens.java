package org.headroom.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of a JSON text. They come from a {@link JsonScanner} for as long as it can give them,
 * and from Jackson after that, so Jackson alone decides what is a mistake and where it is.
 */
final class JsonTokens implements Closeable {
  private final DecodedText text;
  private final InputStream input;
  private final JsonScanner scanner;
  private int scanned;
  private @Nullable JsonToken current;

  /** Null while the scanner is in use. */
  private @Nullable JsonParser parser;

  /** Kept apart so that ordinary files never load the parser. */
  private static final class Jackson {
    static final JsonFactory FACTORY =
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
  }

  JsonTokens(DecodedText text) throws IOException {
    this.text = text;
    input = text.input();
    scanner = new JsonScanner(input);
    parser = text.isStreamed() ? Jackson.FACTORY.createParser(text.reader()) : null;
  }

  /** Moves on, and returns the token; null at the end. */
  @Nullable JsonToken next() throws IOException {
    if (parser == null && scanner.advance()) {
      scanned++;
      current = scanner.token();
    } else {
      current = parser().nextToken();
    }
    return current;
  }

  @Nullable JsonToken current() {
    return current;
  }

  /** Moves from the start of a list or an object to its end. */
  void skipChildren() throws IOException {
    JsonToken token = current();
    for (int open = 0; token != null; token = next()) {
      open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (open <= 0) {
        return;
      }
    }
  }

  /** The key of the current value; empty outside an object. */
  String name() throws IOException {
    return Objects.requireNonNullElse(parser == null ? scanner.name() : parser.currentName(), "");
  }

  String text() throws IOException {
    return parser == null ? scanner.text() : parser.getText();
  }

  double number() throws IOException {
    // Adding 0 turns -0 into 0, as Jackson does for some spellings of it.
    return (parser == null ? scanner.number() : parser.getDoubleValue()) + 0.0;
  }

  int line() {
    return parser == null ? scanner.line() : parser.currentTokenLocation().getLineNr();
  }

  /** The position of the current string among the cached ids, or -1. */
  int find(IdCache ids) {
    return parser == null ? scanner.find(ids) : -1;
  }

  /** Jackson's parser on the current token. The first call reads the text again up to there. */
  JsonParser parser() throws IOException {
    if (parser == null) {
      parser = Jackson.FACTORY.createParser(text.bytes());
      for (int token = 0; token < scanned; token++) {
        parser.nextToken();
      }
    }
    return parser;
  }

  @Override
  public void close() throws IOException {
    input.close();
    if (parser != null) {
      parser.close();
    }
  }
}
