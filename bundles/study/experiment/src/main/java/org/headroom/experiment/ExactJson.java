package org.headroom.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.api.Values;

/** JSON in which a number keeps all its bits, and is spelt the same by every JDK. */
final class ExactJson {
  /** The version of each stored form that is written here, and the newest that is read. */
  static final int FORMAT = 1;

  private static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                  .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .addMixIn(Values.class, ValuesAsArray.class)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /** Jackson's annotations for {@link Values}, which the API cannot carry. */
  abstract static class ValuesAsArray {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Values of(double... values) {
      return Values.of(values);
    }

    @JsonValue
    abstract double[] toArray();
  }

  private ExactJson() {}

  /** An object that starts with its format, and goes on with the components of these records. */
  static ObjectNode object(Record... parts) {
    ObjectNode json = MAPPER.createObjectNode().put("format", FORMAT);
    Stream.of(parts).forEach(part -> json.setAll(MAPPER.<ObjectNode>valueToTree(part)));
    return json;
  }

  static byte[] line(Record... parts) {
    return bytes(MAPPER.writer(), object(parts));
  }

  /** In the characters that a YAML reader takes too. */
  static byte[] indented(ObjectNode json) {
    return bytes(
        MAPPER.writerWithDefaultPrettyPrinter().with(JsonWriteFeature.ESCAPE_NON_ASCII), json);
  }

  /** Reads one of the records that {@link #object} was given. */
  static <T> T read(byte[] bytes, Class<T> part) {
    try {
      requireKnown(MAPPER.readValue(bytes, Header.class).format());
      return MAPPER.readValue(bytes, part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static long requireKnown(long format) {
    if (format > FORMAT) {
      throw new BadInputException(
          "its format is %s, and this version reads format %s; update Headroom"
              .formatted(format, FORMAT));
    }
    return format;
  }

  private record Header(int format) {}

  private static byte[] bytes(ObjectWriter writer, ObjectNode json) {
    try {
      return (new String(writer.writeValueAsBytes(json), UTF_8) + "\n").getBytes(UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
