package org.headroom.server.internal.live;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.controller.RecordedNumbers;
import org.headroom.controller.SlotStatus;
import org.headroom.controller.ValueCodec;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.store.NetworkStore;
import org.headroom.store.StoredMap;

/**
 * What a network keeps of its past for people to look at. Its size does not grow with the links.
 *
 * @param links those that the frames number
 * @param frames of the latest rounds, oldest first
 * @param choices the last choice of each kind of service by {@code KIND}, and the settings that
 *     each service last ran with by {@code KIND/NAME}
 */
public record NetworkHistory(
    List<String> links, List<ChartFrame> frames, Map<String, String> choices) {
  static final NetworkHistory NONE = new NetworkHistory(List.of(), List.of(), Map.of());

  private static final int MAX_ROUNDS = 600;
  private static final int MAX_LINK_ROUNDS = 1_000_000;

  /** Where a network's history is in the store. */
  record Place(StoredMap<ChartFrame> frames, StoredMap<String> choices) {
    Place(NetworkStore<?> store) {
      this(
          store.map("chart", (out, frame) -> frame.write(out)),
          store.map("choice", ValueCodec::writeText));
    }

    NetworkHistory load(List<String> links) {
      return new NetworkHistory(
          links,
          List.copyOf(frames.load(ChartFrame::read).values()),
          choices.load(ValueCodec::readText));
    }

    /** The last choice of a kind of service, which a simulation needs before it can resume. */
    static Optional<ServiceChoice> choice(NetworkStore<?> store, ServiceKind kind) {
      String choice = new Place(store).choices.load(ValueCodec::readText).get(kind.toString());
      return Optional.ofNullable(choice).map(ServiceChoice::parse);
    }

    void stage(NetworkHistory history) {
      frames.stage(
          history.frames.stream()
              .collect(toMap(frame -> HexFormat.of().toHexDigits(frame.round()), frame -> frame)));
      choices.stage(history.choices);
    }
  }

  /** This history up to a new state, on the way to which the services recorded some numbers. */
  NetworkHistory upTo(NetworkState state, RecordedNumbers recorded) {
    List<String> now = state.network().linkIds();
    Deque<ChartFrame> kept = new ArrayDeque<>(now.equals(links) ? frames : List.of());
    if (kept.isEmpty() || kept.getLast().round() < state.round()) {
      kept.add(ChartFrame.of(state, recorded));
    }
    long held = now.size() * kept.stream().mapToLong(NetworkHistory::halves).sum();
    while (kept.size() > MAX_ROUNDS || (kept.size() > 1 && held > 2 * MAX_LINK_ROUNDS)) {
      held -= now.size() * halves(kept.remove());
    }
    Map<String, String> chosen = new TreeMap<>(choices);
    for (SlotStatus slot : state.services()) {
      chosen.put(slot.kind().toString(), slot.wanted().toString());
      ServiceChoice running = slot.running();
      if (running != null && slot.problem() == null) {
        chosen.put(slot.kind() + "/" + running.name(), running.toString());
      }
    }
    return new NetworkHistory(now, List.copyOf(kept), chosen);
  }

  /** A link's recorded number counts half as much as its band and its loads. */
  private static long halves(ChartFrame frame) {
    return 2L + frame.recorded().forLinks().size();
  }
}
