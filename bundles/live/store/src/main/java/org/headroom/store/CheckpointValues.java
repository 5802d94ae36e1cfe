package org.headroom.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.headroom.controller.ValueCodec;

/**
 * The large values of a checkpoint. Each is stored once, for as long as checkpoints refer to it.
 */
final class CheckpointValues {
  private final KeyValueStore store;
  private final String prefix;
  private IdentityHashMap<Object, Long> stored = new IdentityHashMap<>();
  private IdentityHashMap<Object, Long> wanted = new IdentityHashMap<>();
  private final Map<Long, Object> loaded = new HashMap<>();
  private long last;

  CheckpointValues(KeyValueStore store, String prefix) {
    this.store = store;
    this.prefix = prefix;
  }

  /** Writes the number under which a value is stored, or will be with this batch. */
  <T> void write(DataOutput out, T value, ValueCodec.Writer<T> writer, WriteBatch batch)
      throws IOException {
    Long number = wanted.getOrDefault(value, stored.get(value));
    if (number == null) {
      number = ++last;
      batch.put(WriteBatch.key(prefix, number), part -> writer.write(part, value));
    }
    wanted.put(value, number);
    out.writeLong(number);
  }

  /** Removes what was not referred to since the last call. */
  void removeUnused(WriteBatch batch) {
    stored.forEach(
        (value, number) -> {
          if (!wanted.containsKey(value)) {
            batch.remove(WriteBatch.key(prefix, number));
          }
        });
    stored = wanted;
    wanted = new IdentityHashMap<>();
    loaded.clear();
  }

  void forget() {
    stored.clear();
    wanted.clear();
    loaded.clear();
  }

  /** Reads a number, and gives the value that it refers to. */
  <T> T read(DataInput in, ValueCodec.Reader<T> reader) throws IOException {
    return load(in.readLong(), reader);
  }

  /** For a value that many refer to: gives the same object for the same number. */
  <T> T read(DataInput in, Class<T> type, ValueCodec.Reader<T> reader) throws IOException {
    long number = in.readLong();
    return loaded.containsKey(number) ? type.cast(loaded.get(number)) : load(number, reader);
  }

  private <T> T load(long number, ValueCodec.Reader<T> reader) {
    T value = store.read(WriteBatch.key(prefix, number), reader);
    loaded.put(number, value);
    stored.put(value, number);
    last = Math.max(last, number);
    return value;
  }
}
