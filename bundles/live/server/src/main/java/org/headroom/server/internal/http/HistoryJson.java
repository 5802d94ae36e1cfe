package org.headroom.server.internal.http;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.cli.JsonFields;
import org.headroom.controller.RecordedNumbers;
import org.headroom.server.internal.live.ChartFrame;
import org.headroom.server.internal.live.NetworkHistory;
import org.headroom.server.internal.live.RequestRefusedException.Reason;
import org.headroom.server.internal.live.ServerSettings;
import org.headroom.text.Ids;
import org.jspecify.annotations.Nullable;

/** Some links over the latest rounds, as the columns that a plot wants. */
record HistoryJson(List<ChartFrame> frames) {
  private static final int MAX_LINKS = 100;

  /** Each swap may bring new names, so only the latest are given. */
  private static final int MAX_RECORDED = 64;

  static JsonFields of(NetworkHistory history, ApiRequest request) {
    long since = request.queryCount("since", 0);
    List<String> links = request.query("link");
    if (links.size() > MAX_LINKS) {
      throw Reason.UNPROCESSABLE.because(
          "that asks for %d links, and the limit is %d; ask in parts"
              .formatted(links.size(), MAX_LINKS));
    }
    List<ChartFrame> all = history.frames();
    Duration open = Duration.between(all.get(all.size() - 1).time(), Instant.now());
    return new HistoryJson(all.stream().filter(frame -> frame.round() >= since).toList())
        .write(history.links(), links)
        .put("openSeconds", Math.max(0, ServerSettings.seconds(open)));
  }

  /** JSON has no NaN and no infinity. */
  static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private JsonFields write(List<String> allLinks, List<String> links) {
    JsonFields byLink = new JsonFields();
    List<String> columns = latestNames(frame -> frame.links().keySet());
    List<String> recorded = latestNames(frame -> frame.recorded().forLinks().keySet());
    for (String id : links) {
      int link = allLinks.indexOf(Ids.trim(id));
      if (link < 0) {
        throw Reason.NOT_FOUND.because("the network has no link '" + id + "'; correct the id");
      }
      JsonFields own = new JsonFields();
      List.of("low", "mean", "high", "load").forEach(name -> own.put(name, List.of()));
      columns.forEach(name -> own.put(name, series(frame -> frame.get(name, link))));
      own.putIfAny("recorded", series(recorded, (frame, name) -> frame.recorded().get(name, link)));
      byLink.put(id, own);
    }

    return new JsonFields()
        .put("rounds", frames.stream().map(ChartFrame::round).toList())
        .put("links", byLink)
        .putIfAny("metrics", numbers(ChartFrame::metrics))
        .putIfAny("recorded", numbers(ChartFrame::recorded));
  }

  private @Nullable JsonFields numbers(Function<ChartFrame, RecordedNumbers> part) {
    List<String> names = latestNames(part.andThen(RecordedNumbers::names));
    return series(names, (frame, name) -> part.apply(frame).get(name));
  }

  private List<String> latestNames(Function<ChartFrame, Set<String>> names) {
    return IntStream.range(0, frames.size())
        .boxed()
        .flatMap(age -> names.apply(frames.get(frames.size() - 1 - age)).stream())
        .distinct()
        .limit(MAX_RECORDED)
        .sorted()
        .toList();
  }

  /** Null if there are no names. */
  private @Nullable JsonFields series(
      List<String> names, ToDoubleBiFunction<ChartFrame, String> value) {
    JsonFields byName = new JsonFields();
    names.forEach(name -> byName.put(name, series(frame -> value.applyAsDouble(frame, name))));
    return names.isEmpty() ? null : byName;
  }

  /** What was kept as a float is written with a float's digits. */
  private List<Number> series(ToDoubleFunction<ChartFrame> value) {
    return frames.stream()
        .mapToDouble(value)
        .mapToObj(x -> Double.isFinite(x) && x == (float) x ? (Number) (float) x : finite(x))
        .toList();
  }
}
