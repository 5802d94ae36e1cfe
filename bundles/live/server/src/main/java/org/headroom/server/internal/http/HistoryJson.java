package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.controller.RecordedNumbers;
import org.headroom.server.internal.live.LinkHistory;
import org.headroom.server.internal.live.SimulatedTruth;
import org.headroom.simulation.Metric;
import org.headroom.text.Ids;

/** Some links over the latest rounds, as the columns that a plot wants. */
final class HistoryJson {
  private static final int MAX_LINKS = 100;

  /** Each swap may bring new names, so only the latest are given. */
  private static final int MAX_RECORDED = 64;

  private HistoryJson() {}

  static ObjectNode of(LinkHistory.Excerpt history, List<String> links) {
    if (links.size() > MAX_LINKS) {
      throw HttpProblem.UNPROCESSABLE.because(
          "that asks for %d links, and the limit is %d; ask in parts"
              .formatted(links.size(), MAX_LINKS));
    }
    List<LinkHistory.Frame> frames = history.frames();
    List<SimulatedTruth> truths =
        frames.stream().map(LinkHistory.Frame::truth).filter(Objects::nonNull).toList();
    ObjectNode json = JsonTrees.object();
    ArrayNode rounds = json.putArray("rounds");
    frames.forEach(frame -> rounds.add(frame.round()));
    List<String> linkNames = latestNames(frames, numbers -> numbers.forLinks().keySet());
    ObjectNode byLink = json.putObject("links");
    for (String id : links) {
      int link = history.links().indexOf(Ids.trim(id));
      if (link < 0) {
        throw HttpProblem.NOT_FOUND.because("the network has no link '" + id + "'; correct the id");
      }
      ObjectNode columns = byLink.putObject(id);
      columns.set("low", column(frames, frame -> frame.low(link)));
      columns.set("mean", column(frames, frame -> frame.mean(link)));
      columns.set("high", column(frames, frame -> frame.high(link)));
      columns.set("load", column(frames, frame -> frame.load(link)));
      if (!truths.isEmpty()) {
        columns.set("capacity", column(truths, truth -> truth.capacities().get(link)));
      }
      putRecorded(columns, frames, linkNames, (numbers, name) -> numbers.get(name, link));
    }
    if (!truths.isEmpty()) {
      ObjectNode metrics = json.putObject("metrics");
      Stream.of(Metric.values())
          .forEach(
              metric ->
                  metrics.set(metric.toString(), column(truths, truth -> truth.score(metric))));
    }
    putRecorded(json, frames, latestNames(frames, RecordedNumbers::names), RecordedNumbers::get);
    return json;
  }

  private static List<String> latestNames(
      List<LinkHistory.Frame> frames, Function<RecordedNumbers, Set<String>> names) {
    return IntStream.range(0, frames.size())
        .mapToObj(age -> frames.get(frames.size() - 1 - age).recorded())
        .flatMap(numbers -> names.apply(numbers).stream())
        .distinct()
        .limit(MAX_RECORDED)
        .sorted()
        .toList();
  }

  private static void putRecorded(
      ObjectNode json,
      List<LinkHistory.Frame> frames,
      List<String> names,
      ToDoubleBiFunction<RecordedNumbers, String> value) {
    for (String name : names) {
      ArrayNode series = json.withObjectProperty("recorded").putArray(name);
      frames.forEach(
          frame -> series.add(JsonTrees.finite(value.applyAsDouble(frame.recorded(), name))));
    }
  }

  private static <T> ArrayNode column(List<T> rows, ToDoubleFunction<T> value) {
    return JsonTrees.array(
        rows,
        row -> {
          float number = (float) value.applyAsDouble(row);
          return Float.isFinite(number)
              ? JsonTrees.MAPPER.getNodeFactory().numberNode(number)
              : JsonTrees.MAPPER.nullNode();
        });
  }
}
