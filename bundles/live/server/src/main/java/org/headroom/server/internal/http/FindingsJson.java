package org.headroom.server.internal.http;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.headroom.api.service.Finding;
import org.headroom.cli.JsonFields;
import org.headroom.cli.TextTable;
import org.headroom.controller.Findings;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.FlowDefinition;
import org.headroom.server.internal.live.NetworkState;

/**
 * What was found out about flows and links, each as a number and as a sentence.
 *
 * @param flowUnits by id, where a proxy knows them; likewise for links
 * @param bits whether all other rates are in bit/s
 */
record FindingsJson(Map<String, String> flowUnits, Map<String, String> linkUnits, boolean bits) {
  /** These are estimates, and more digits would only flicker. */
  private static final MathContext DIGITS = new MathContext(2);

  static FindingsJson of(NetworkState state, Map<String, ProxyState.Port> ports) {
    FindingsJson json =
        new FindingsJson(new HashMap<>(), new HashMap<>(), state.declaration().units());
    ports.forEach(
        (id, port) -> {
          json.flowUnits.put(id, port.unit());
          FlowDefinition.find(state.network(), id)
              .ifPresent(
                  flow -> flow.route().forEach(link -> json.linkUnits.put(link, port.unit())));
        });
    return json;
  }

  /** Lists up to {@code most} of each type, the largest values first, and counts them all. */
  JsonFields addTo(JsonFields status, Findings found, int most) {
    List<JsonFields> list = new ArrayList<>();
    found.bottlenecks().stream()
        .sorted(Comparator.comparing((Findings.Bottleneck one) -> one.flows().size()).reversed())
        .limit(most)
        .forEach(one -> list.add(bottleneck(one)));
    list.addAll(largest("varying", found.varyingLinks(), most, FindingsJson::varying));
    list.addAll(largest("discounted", found.discountedFlows(), most, FindingsJson::discounted));
    for (Finding.Type type : Finding.Type.values()) {
      Map<String, Double> rates = new LinkedHashMap<>();
      found.interpreted().stream()
          .filter(one -> one.type() == type)
          .forEach(one -> rates.put(one.id(), one.rate()));
      String name = StatusJson.name(type).replace('_', '-');
      list.addAll(largest(name, rates, most, (id, rate) -> describe(type, id, rate)));
    }
    int shares = found.varyingLinks().size() + found.discountedFlows().size();
    return status
        .put("reportsThroughput", found.reportsThroughput())
        .put("findingCount", shares + found.interpreted().size() + found.bottlenecks().size())
        .put("findings", list);
  }

  private static String varying(String link, double share) {
    return link + " varies by " + Math.round(100 * share) + "%";
  }

  private static String discounted(String flow, double share) {
    return "signals of %s are being discounted: it signals in %s%% of the rounds without congestion"
        .formatted(flow, Math.round(100 * share));
  }

  private String describe(Finding.Type type, String id, double value) {
    String rate = rate(type == Finding.Type.LIMITED ? flowUnits : linkUnits, id, value);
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

  private static List<JsonFields> largest(
      String type, Map<String, Double> values, int most, BiFunction<String, Double, String> text) {
    return values.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(most)
        .map(
            it -> finding(type, it.getKey(), it.getValue(), text.apply(it.getKey(), it.getValue())))
        .toList();
  }

  /** A bottleneck of one flow is that flow's limit. */
  private JsonFields bottleneck(Findings.Bottleneck found) {
    boolean own = found.flows().size() == 1;
    String first = found.flows().get(0);
    String text = found.describe(rate(flowUnits, first, found.capacity()));
    return finding(own ? "limited" : "shared", own ? first : found.id(), found.capacity(), text)
        .put("confidence", found.confidence())
        .put("flows", found.flows());
  }

  private static JsonFields finding(String type, String id, double value, String text) {
    return new JsonFields().put("type", type).put("id", id).put("value", value).put("text", text);
  }

  private String rate(Map<String, String> units, String id, double rate) {
    String unit = units.getOrDefault(id, bits ? "bit/s" : "");
    double rounded = BigDecimal.valueOf(rate).round(DIGITS).doubleValue();
    return unit.equals("bit/s")
        ? TextTable.rate(rounded, true).replace("bps", unit)
        : (TextTable.number(rounded) + " " + unit).strip();
  }
}
