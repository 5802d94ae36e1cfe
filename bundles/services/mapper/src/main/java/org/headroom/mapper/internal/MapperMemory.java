package org.headroom.mapper.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Map;
import java.util.TreeMap;

/** What the mapper keeps from round to round, beside the found links. */
final class MapperMemory {
  /** "CUT" and the format's version. */
  private static final int HEADER = 0x43555401;

  final FlowRecords flows = new FlowRecords();

  /** By link id and flow id, the evidence that the map has that pair wrong, if there is any. */
  final Map<String, Map<String, Double>> doubts = new TreeMap<>();

  /** By id of a found link, the rounds in which it was used since its last hit. */
  final Map<String, Double> idle = new TreeMap<>();

  /** Likewise, what it carried at that hit. */
  final Map<String, Double> levels = new TreeMap<>();

  /** How many ids have been given out. */
  long named;

  /** From saved bytes, or empty if they cannot be used. */
  static MapperMemory read(byte[] saved) {
    MapperMemory memory = new MapperMemory();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved))) {
      if (in.readInt() != HEADER) {
        return memory;
      }
      memory.named = in.readLong();
      memory.idle.putAll(readNumbers(in));
      memory.levels.putAll(readNumbers(in));
      for (int left = in.readInt(); left > 0; left--) {
        memory.doubts.put(in.readUTF(), readNumbers(in));
      }
      DoubleBuffer rest = ByteBuffer.wrap(in.readAllBytes()).asDoubleBuffer();
      memory.flows.signals = new double[rest.remaining() / 2];
      memory.flows.suspicion = new double[rest.remaining() / 2];
      rest.get(memory.flows.signals).get(memory.flows.suspicion);
      return memory;
    } catch (IOException e) {
      return new MapperMemory();
    }
  }

  byte[] write() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(HEADER);
      out.writeLong(named);
      writeNumbers(out, idle);
      writeNumbers(out, levels);
      out.writeInt(doubts.size());
      for (Map.Entry<String, Map<String, Double>> link : doubts.entrySet()) {
        out.writeUTF(link.getKey());
        writeNumbers(out, link.getValue());
      }
      ByteBuffer rest = ByteBuffer.allocate(2 * Double.BYTES * flows.signals.length);
      rest.asDoubleBuffer().put(flows.signals).put(flows.suspicion);
      out.write(rest.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static Map<String, Double> readNumbers(DataInputStream in) throws IOException {
    Map<String, Double> numbers = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      numbers.put(in.readUTF(), in.readDouble());
    }
    return numbers;
  }

  private static void writeNumbers(DataOutputStream out, Map<String, Double> numbers)
      throws IOException {
    out.writeInt(numbers.size());
    for (Map.Entry<String, Double> number : numbers.entrySet()) {
      out.writeUTF(number.getKey());
      out.writeDouble(number.getValue());
    }
  }
}
