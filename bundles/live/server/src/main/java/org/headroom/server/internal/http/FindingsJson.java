package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.headroom.api.service.Finding;
import org.headroom.controller.Findings;

/** What was found out about flows and links, each as a number and as a sentence. */
final class FindingsJson {
  private FindingsJson() {}

  /** Lists up to {@code most} of each type, the largest values first, and counts them all. */
  static void addTo(ObjectNode status, Findings found, RateUnits units, int most) {
    status.put("reportsThroughput", found.reportsThroughput());
    status.put(
        "findingCount",
        found.varyingLinks().size()
            + found.discountedFlows().size()
            + found.interpreted().size()
            + found.bottlenecks().size());
    ArrayNode list = status.putArray("findings");
    found.bottlenecks().stream()
        .sorted(Comparator.comparing((Findings.Bottleneck one) -> one.flows().size()).reversed())
        .limit(most)
        .forEach(one -> add(list, one, units));
    add(
        list,
        "varying",
        found.varyingLinks(),
        most,
        (link, share) -> link + " varies by " + percent(share));
    add(
        list,
        "discounted",
        found.discountedFlows(),
        most,
        (flow, share) ->
            "signals of %s are being discounted: it signals in %s of the rounds without congestion"
                .formatted(flow, percent(share)));
    for (Finding.Type type : Finding.Type.values()) {
      Map<String, Double> rates = new LinkedHashMap<>();
      found.interpreted().stream()
          .filter(one -> one.type() == type)
          .forEach(one -> rates.put(one.id(), one.rate()));
      String name = JsonTrees.name(type).replace('_', '-');
      add(list, name, rates, most, (id, rate) -> describe(type, id, rate, units));
    }
  }

  private static String describe(Finding.Type type, String id, double value, RateUnits units) {
    String rate = units.text(type == Finding.Type.LIMITED, id, value);
    return switch (type) {
      case LIMITED ->
          value == 0
              ? id + " is idle"
              : "%s is limited to %s by something outside the network".formatted(id, rate);
      case RIVAL ->
          "%s is kept busy by traffic that is not steered; its flows compete, and get about %s"
              .formatted(id, rate);
      case LOWER_BOUND ->
          "%s can carry at least %s; the reports do not show how much more".formatted(id, rate);
    };
  }

  private static void add(
      ArrayNode list,
      String type,
      Map<String, Double> values,
      int most,
      BiFunction<String, Double, String> text) {
    values.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(most)
        .forEach(
            one ->
                list.addObject()
                    .put("type", type)
                    .put("id", one.getKey())
                    .put("value", one.getValue())
                    .put("text", text.apply(one.getKey(), one.getValue())));
  }

  /** A bottleneck of one flow is that flow's limit. */
  private static void add(ArrayNode list, Findings.Bottleneck found, RateUnits units) {
    boolean own = found.flows().size() == 1;
    list.addObject()
        .put("type", own ? "limited" : "shared")
        .put("id", own ? found.flows().get(0) : found.id())
        .put("value", found.capacity())
        .put("text", found.describe(units.text(true, found.flows().get(0), found.capacity())))
        .put("confidence", found.confidence())
        .set("flows", JsonTrees.texts(found.flows()));
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
