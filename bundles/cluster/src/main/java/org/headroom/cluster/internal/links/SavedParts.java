package org.headroom.cluster.internal.links;

import static org.headroom.controller.ValueCodec.readBytes;
import static org.headroom.controller.ValueCodec.readList;
import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeBytes;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.headroom.controller.Kind;
import org.headroom.controller.Saved;

/**
 * The private states of a service's parts, as the one state that a snapshot has room for. Only the
 * same layout can use them; any other starts from the beliefs and recent observations.
 */
final class SavedParts {
  /** No service can have this name, so a single controller ignores the state. Stored: keep it. */
  private static final String NAME = "cluster:parts";

  private static final int FORMAT = 1;

  private record Packed(Layout layout, List<Saved> parts) {}

  private SavedParts() {}

  static Map<Kind, Saved> pack(Layout layout, List<Map<Kind, Saved>> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Map<Kind, Saved> packed = new EnumMap<>(Kind.class);
    for (Kind kind : parts.get(0).keySet()) {
      List<Saved> states =
          parts.stream().map(part -> Objects.requireNonNull(part.get(kind))).toList();
      packed.put(kind, new Saved(NAME, Bytes.of(out -> write(out, layout, states))));
    }
    return packed;
  }

  /** One part's states; none if they were saved for another number of parts. */
  static Map<Kind, Saved> unpack(Map<Kind, Saved> whole, int parts, int part) {
    if (parts == 1) {
      return whole;
    }
    Map<Kind, Saved> own = new EnumMap<>(Kind.class);
    whole.forEach(
        (kind, saved) ->
            read(saved, parts).ifPresent(packed -> own.put(kind, packed.parts().get(part))));
    return own;
  }

  /** The layout that the states were saved under, if it has this many parts. */
  static Optional<Layout> layout(Map<Kind, Saved> whole, int parts) {
    return whole.values().stream()
        .flatMap(saved -> read(saved, parts).stream())
        .map(Packed::layout)
        .findAny();
  }

  private static void write(DataOutput out, Layout layout, List<Saved> states) throws IOException {
    out.writeInt(FORMAT);
    layout.write(out);
    out.writeInt(states.size());
    for (Saved saved : states) {
      writeText(out, saved.service());
      writeBytes(out, saved.bytes());
    }
  }

  private static Optional<Packed> read(Saved saved, int parts) {
    if (!saved.service().equals(NAME)) {
      return Optional.empty();
    }
    return Bytes.read(saved.bytes(), SavedParts::readPacked)
        .filter(packed -> packed.layout().parts() == parts);
  }

  private static Optional<Packed> readPacked(DataInput in) throws IOException {
    return in.readInt() == FORMAT
        ? Optional.of(
            new Packed(
                Layout.read(in), readList(in, from -> new Saved(readText(from), readBytes(from)))))
        : Optional.empty();
  }
}
