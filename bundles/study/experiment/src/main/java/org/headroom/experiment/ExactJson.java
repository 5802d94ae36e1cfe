package org.headroom.experiment;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;

/** JSON in which a number keeps all its bits, and is spelt the same by every JDK. */
final class ExactJson {
  /** The version of each stored form that is written here, and the newest that is read. */
  static final int FORMAT = 1;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  /** Writes the fields of an object. */
  interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  /** Reads the value at which a parser stands. */
  interface Element<T> {
    T read(JsonParser json) throws IOException;
  }

  private ExactJson() {}

  /** An object that starts with its format, on one line or indented. */
  static byte[] object(boolean indented, Fields fields) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
      if (indented) {
        json.useDefaultPrettyPrinter();
      }
      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      fields.write(json);
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads what {@link #object} wrote; {@code fields} goes on after the format. */
  static <T> T read(byte[] bytes, Element<T> fields) {
    try (JsonParser json = FACTORY.createParser(bytes)) {
      json.nextToken();
      int format = field(json, "format").getIntValue();
      if (format != FORMAT) {
        throw newer(format);
      }
      T value = fields.read(json);
      if (json.nextToken() != JsonToken.END_OBJECT || json.nextToken() != null) {
        throw new IOException("more follows the last field");
      }
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static BadInputException newer(long format) {
    return new BadInputException(
        "its format is %s, and this version reads format %s; update Headroom"
            .formatted(format, FORMAT));
  }

  /** Moves to the value of the next field, which must have this name. */
  static JsonParser field(JsonParser json, String name) throws IOException {
    if (!name.equals(json.nextFieldName())) {
      throw new IOException("the field '" + name + "' is missing");
    }
    json.nextToken();
    return json;
  }

  static <T> List<T> list(JsonParser json, Element<T> element) throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw new IOException("a list is missing");
    }
    List<T> list = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      list.add(element.read(json));
    }
    return list;
  }

  static <T> Map<String, T> map(JsonParser json, Element<T> element) throws IOException {
    Map<String, T> map = new LinkedHashMap<>();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      map.put(key, element.read(json));
    }
    return map;
  }

  static void texts(JsonGenerator json, String name, Map<String, String> texts) throws IOException {
    json.writeFieldName(name);
    texts(json, texts);
  }

  static void texts(JsonGenerator json, Map<String, String> texts) throws IOException {
    json.writeStartObject();
    for (Map.Entry<String, String> entry : texts.entrySet()) {
      json.writeStringField(entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
  }

  static void texts(JsonGenerator json, String name, List<String> texts) throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
