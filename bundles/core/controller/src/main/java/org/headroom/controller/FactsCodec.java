package org.headroom.controller;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.headroom.api.Facts;

/** One flow's facts as bytes: a byte that says which are given, and then their numbers. */
public final class FactsCodec {
  private static final int SENT = 1;
  private static final int BACKLOG_SAID = 2;
  private static final int BACKLOGGED = 4;
  private static final int CERTAIN = 8;
  private static final int LAG = 16;
  private static final int LIMIT = 32;
  private static final int VALUES = 64;

  private FactsCodec() {}

  public static void write(DataOutput out, Facts facts) throws IOException {
    out.writeByte(
        (facts.sent().isPresent() ? SENT : 0)
            | facts.backlogged().map(more -> BACKLOG_SAID | (more ? BACKLOGGED : 0)).orElse(0)
            | (facts.certain() ? CERTAIN : 0)
            | (facts.lag().isPresent() ? LAG : 0)
            | (facts.limit().isPresent() ? LIMIT : 0)
            | (facts.values().isEmpty() ? 0 : VALUES));
    if (facts.sent().isPresent()) {
      out.writeDouble(facts.sent().getAsDouble());
    }
    if (facts.lag().isPresent()) {
      out.writeInt(facts.lag().getAsInt());
    }
    if (facts.limit().isPresent()) {
      out.writeDouble(facts.limit().getAsDouble());
    }
    if (!facts.values().isEmpty()) {
      ValueCodec.writeMap(
          out, new TreeMap<>(facts.values()), ValueCodec::writeText, DataOutput::writeDouble);
    }
  }

  public static Facts read(DataInput in) throws IOException {
    int given = in.readByte();
    return new Facts(
        (given & SENT) == 0 ? OptionalDouble.empty() : OptionalDouble.of(in.readDouble()),
        (given & BACKLOG_SAID) == 0 ? Optional.empty() : Optional.of((given & BACKLOGGED) != 0),
        (given & CERTAIN) != 0,
        (given & LAG) == 0 ? OptionalInt.empty() : OptionalInt.of(in.readInt()),
        (given & LIMIT) == 0 ? OptionalDouble.empty() : OptionalDouble.of(in.readDouble()),
        (given & VALUES) == 0
            ? Map.of()
            : ValueCodec.readMap(in, ValueCodec::readText, DataInput::readDouble));
  }
}
