package org.headroom.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.headroom.controller.ValueCodec;

/**
 * The large values of a checkpoint. Each is stored once under a number, for as long as checkpoints
 * refer to the same object.
 */
final class CheckpointValues {
  private final KeyValueStore store;
  private final String prefix;
  private IdentityHashMap<Object, Long> stored = new IdentityHashMap<>();
  private long last;

  CheckpointValues(KeyValueStore store, String prefix) {
    this.store = store;
    this.prefix = prefix;
  }

  /** The values of one checkpoint that is being written. */
  final class Writing {
    private final IdentityHashMap<Object, Long> used = new IdentityHashMap<>();
    private final WriteBatch batch;

    Writing(WriteBatch batch) {
      this.batch = batch;
    }

    /** Writes the number under which a value is stored, or will be with this batch. */
    <T> void write(DataOutput out, T value, ValueCodec.Writer<T> writer) throws IOException {
      Long number = used.getOrDefault(value, stored.get(value));
      if (number == null) {
        number = ++last;
        batch.put(WriteBatch.key(prefix, number), part -> writer.write(part, value));
      }
      used.put(value, number);
      out.writeLong(number);
    }

    void removeUnused() {
      // By number, since a value that was read twice is two objects.
      Set<Long> unused = new HashSet<>(stored.values());
      used.values().forEach(unused::remove);
      unused.forEach(number -> batch.remove(WriteBatch.key(prefix, number)));
      batch.afterWrite(() -> stored = used);
    }
  }

  /** The values of the checkpoint that is being read. */
  final class Reading {
    private final Map<Long, Object> shared = new HashMap<>();

    /** Reads a number, and gives the value that it refers to. */
    <T> T read(DataInput in, ValueCodec.Reader<T> reader) throws IOException {
      return load(in.readLong(), reader);
    }

    /** For a value that many refer to: gives the same object for the same number. */
    <T> T shared(long number, Class<T> type, ValueCodec.Reader<T> reader) {
      Object known = shared.get(number);
      return type.isInstance(known) ? type.cast(known) : load(number, reader);
    }

    private <T> T load(long number, ValueCodec.Reader<T> reader) {
      T value = store.read(WriteBatch.key(prefix, number), reader);
      shared.put(number, value);
      stored.put(value, number);
      last = Math.max(last, number);
      return value;
    }
  }
}
