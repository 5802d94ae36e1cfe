package org.headroom.cli.files.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.headroom.api.Values;
import org.headroom.cli.Console;

/**
 * A number for each id, as a field of a result's outermost object. Formatting a million rates takes
 * about as long as solving for them, so a long map is formatted on all cores.
 */
record JsonNumberMap(List<String> ids, Values values) implements Console.Document {
  private static final int CHUNK = 1024;
  private static final int CHUNKS_AHEAD = 16;

  /** As the generator's pretty printer separates entries at this depth. */
  private static final String SEPARATOR = "," + System.lineSeparator() + "    \"";

  @Override
  public void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    int next = 0;
    for (; next < Math.min(CHUNK, ids.size()); next++) {
      json.writeNumberField(ids.get(next), values.get(next));
    }
    Deque<ForkJoinTask<String>> chunks = new ArrayDeque<>();
    while (next < ids.size() || !chunks.isEmpty()) {
      for (; next < ids.size() && chunks.size() < CHUNKS_AHEAD; next += CHUNK) {
        int first = next;
        chunks.add(ForkJoinTask.adapt(() -> chunk(first)).fork());
      }
      json.writeRaw(chunks.remove().join());
    }
    json.writeEndObject();
  }

  private String chunk(int first) {
    StringBuilder text = new StringBuilder(48 * CHUNK);
    for (int i = first; i < Math.min(first + CHUNK, ids.size()); i++) {
      append(text, ids.get(i), values.get(i));
    }
    return text.toString();
  }

  private static void append(StringBuilder text, String id, double value) {
    JsonStringEncoder.getInstance().quoteAsString(id, text.append(SEPARATOR));
    String number = NumberOutput.toString(value, true);
    text.append("\" : ").append(Double.isFinite(value) ? number : '"' + number + '"');
  }
}
