package org.headroom.store;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.headroom.controller.ValueCodec;

/** Named values that are stored in one step with a checkpoint. Only changes are written. */
public final class StoredMap<T> {
  private final KeyValueStore store;
  private final String prefix;
  private final ValueCodec.Writer<T> writer;
  private Map<String, T> stored = Map.of();
  private Map<String, T> staged = Map.of();

  StoredMap(KeyValueStore store, String prefix, ValueCodec.Writer<T> writer) {
    this.store = store;
    this.prefix = prefix;
    this.writer = writer;
  }

  public SortedMap<String, T> load(ValueCodec.Reader<T> reader) {
    SortedMap<String, T> values = new TreeMap<>();
    for (String key : store.sizes(prefix).keySet()) {
      values.put(key.substring(prefix.length()), store.read(key, reader));
    }
    staged = stored = Map.copyOf(values);
    return values;
  }

  /** Sets what it holds from the next checkpoint on. */
  public void stage(Map<String, T> values) {
    staged = values;
  }

  void writeTo(WriteBatch batch) {
    Map<String, T> next = staged;
    stored.keySet().stream()
        .filter(name -> !next.containsKey(name))
        .forEach(name -> batch.remove(prefix + name));
    next.forEach(
        (name, value) -> {
          if (!value.equals(stored.get(name))) {
            batch.put(prefix + name, out -> writer.write(out, value));
          }
        });
    batch.afterWrite(() -> stored = next);
  }
}
