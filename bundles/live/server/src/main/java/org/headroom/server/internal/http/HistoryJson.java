package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.headroom.server.internal.live.ChartFrame;
import org.headroom.server.internal.live.NetworkHistory;
import org.headroom.server.internal.live.RequestRefusedException.Reason;
import org.headroom.server.internal.live.ServerSettings;
import org.headroom.text.Ids;

/** Some links over the latest rounds, as the columns that a plot wants. */
record HistoryJson(List<ChartFrame> frames) {
  private static final int MAX_LINKS = 100;

  /** Each swap may bring new names, so only the latest are given. */
  private static final int MAX_RECORDED = 64;

  static ObjectNode of(NetworkHistory history, long since, List<String> links) {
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

  private ObjectNode write(List<String> allLinks, List<String> links) {
    ObjectNode json = JsonTrees.object();
    ArrayNode rounds = json.putArray("rounds");
    frames.forEach(frame -> rounds.add(frame.round()));
    ObjectNode byLink = json.putObject("links");
    List<String> columns = latestNames(frame -> frame.links().keySet());
    List<String> recorded = latestNames(frame -> frame.recorded().forLinks().keySet());
    for (String id : links) {
      int link = allLinks.indexOf(Ids.trim(id));
      if (link < 0) {
        throw Reason.NOT_FOUND.because("the network has no link '" + id + "'; correct the id");
      }
      ObjectNode own = byLink.putObject(id);
      List.of("low", "mean", "high", "load").forEach(own::putArray);
      columns.forEach(name -> fill(own.putArray(name), name, (at, key) -> at.get(key, link)));
      put(own, "recorded", recorded, (frame, name) -> frame.recorded().get(name, link));
    }
    put(
        json,
        "metrics",
        latestNames(frame -> frame.metrics().keySet()),
        (frame, name) -> frame.metrics().getOrDefault(name, Double.NaN));
    put(
        json,
        "recorded",
        latestNames(frame -> frame.recorded().names()),
        (frame, name) -> frame.recorded().get(name));
    return json;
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

  /** Without names there is no such field. */
  private void put(
      ObjectNode json,
      String field,
      List<String> names,
      ToDoubleBiFunction<ChartFrame, String> value) {
    names.forEach(name -> fill(json.withObjectProperty(field).putArray(name), name, value));
  }

  private void fill(ArrayNode series, String name, ToDoubleBiFunction<ChartFrame, String> value) {
    for (ChartFrame frame : frames) {
      double number = value.applyAsDouble(frame, name);
      // What was kept as a float is written with a float's digits.
      if (Double.isFinite(number) && number == (float) number) {
        series.add((float) number);
      } else {
        series.add(JsonTrees.finite(number));
      }
    }
  }
}
