package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.function.BiFunction;
import org.headroom.cli.TextTable;
import org.headroom.controller.Findings;

/** What was found out about flows and links, each as a number and as a sentence. */
final class FindingsJson {
  /** These are estimates, and more digits would only flicker. */
  private static final MathContext DIGITS = new MathContext(2);

  private FindingsJson() {}

  /** Lists up to {@code most} of each type, the largest values first, and counts them all. */
  static void addTo(ObjectNode status, Findings found, boolean units, int most) {
    status.put("reportsThroughput", found.reportsThroughput());
    status.put(
        "findingCount",
        found.varyingLinks().size() + found.discountedFlows().size() + found.limitedFlows().size());
    ArrayNode list = status.putArray("findings");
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
    add(
        list,
        "limited",
        found.limitedFlows(),
        most,
        (flow, rate) ->
            rate == 0
                ? flow + " is idle"
                : "%s is limited to %s by something outside the network"
                    .formatted(flow, TextTable.rate(rounded(rate), units)));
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

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }
}
