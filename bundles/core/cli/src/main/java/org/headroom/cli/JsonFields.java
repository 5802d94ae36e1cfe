package org.headroom.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object whose fields keep their order. A value may be a number, a flag, null, a collection,
 * a map or a {@link Console.Document}; any other is written as its text.
 */
public final class JsonFields implements Console.Document {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  public JsonFields put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** Leaves out a value that is null or an empty list. */
  public JsonFields putIfAny(String name, @Nullable Object value) {
    return value == null || value.equals(List.of()) ? this : put(name, value);
  }

  @Override
  public void write(JsonGenerator json) throws IOException {
    write(fields, json);
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Console.Document document) {
      document.write(json);
    } else if (value instanceof Map<?, ?> object) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : object.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(
          value instanceof Number || value instanceof Boolean
              ? value
              : Objects.toString(value, null));
    }
  }
}
