package org.headroom.readers.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.quota.Assessment;
import org.headroom.api.quota.Assessment.Outcome;
import org.headroom.api.quota.Budget;
import org.headroom.api.quota.ResponseReader;
import org.headroom.api.quota.TargetResponse;
import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The reader {@code limit-headers}: the fields of the IETF and their many forerunners. */
@Component
@Provides(name = "limit-headers", rank = -20)
@Designate(ocd = LimitHeaderReader.Config.class)
public final class LimitHeaderReader implements ResponseReader.Factory {
  @ObjectClassDefinition(description = "Headers that state a limit, what remains and its reset")
  @interface Config {}

  /** As in x-ratelimit-remaining-tokens and anthropic-ratelimit-input-tokens-remaining. */
  private static final Pattern REMAINING = Pattern.compile("(.*rate-?limit.*-)remaining(.*)");

  private static final Pattern TOKENS = Pattern.compile("(?:input-|output-)?tokens");
  private static final Pattern LEADING_NUMBER = Pattern.compile("^(" + Wait.NUMBER + ")");
  private static final Pattern SHOPIFY = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  @Override
  public ResponseReader create(Context context) {
    context.settings(Config.class); // Refuses any setting.
    return LimitHeaderReader::read;
  }

  private static Assessment read(TargetResponse response) {
    if (response.headers().keySet().stream().noneMatch(name -> name.contains("limit"))) {
      return Assessment.NONE;
    }
    List<Budget> budgets = ietf(response);
    for (String name : new TreeSet<>(response.headers().keySet())) {
      Matcher family = REMAINING.matcher(name);
      if (family.matches()) {
        family(response, family.group(1), family.group(2)).ifPresent(budgets::add);
      }
    }
    Matcher calls = SHOPIFY.matcher(response.header("x-shopify-shop-api-call-limit"));
    if (calls.matches()) {
      double size = Double.parseDouble(calls.group(2));
      double left = Math.max(0, size - Double.parseDouble(calls.group(1)));
      budgets.add(Budget.ofRequests("calls", size, left, Double.NaN));
    }
    boolean spent =
        response.status() == 403 && budgets.stream().anyMatch(budget -> budget.remaining() == 0);
    return Assessment.NONE
        .withBudgets(budgets)
        .withOutcome(spent ? Outcome.THROTTLED : Outcome.UNKNOWN);
  }

  /** Headers whose names differ in one word. */
  private static Optional<Budget> family(TargetResponse response, String before, String after) {
    Optional<Wait> reset =
        Wait.parse(response.header(before + "reset-after" + after), response)
            .or(() -> Wait.parse(response.header(before + "reset" + after), response));
    String limit = response.header(before + "limit" + after);
    // GitHub and Discord have many quotas, and name the one that the request counted against.
    String scope = response.header(before + "resource") + response.header(before + "bucket");
    Matcher tokens = TOKENS.matcher(before + after);
    String unit =
        tokens.find() ? tokens.group() : scope.equals("graphql") ? "points" : Budget.REQUESTS;
    double size = number(LEADING_NUMBER, limit).orElse(0.0);
    return number(LEADING_NUMBER, response.header(before + "remaining" + after))
        .map(
            remaining ->
                new Budget(
                    before + scope + after,
                    unit,
                    size,
                    remaining,
                    reset.map(Wait::seconds).orElse(Double.NaN),
                    reset.map(Wait::rounding).orElse(0.0),
                    parameter(
                            "w",
                            policy(
                                limit + "," + response.header(before + "policy"),
                                (long) size + ";"))
                        .orElse(0.0)));
  }

  /** {@code "day";r=50;t=30}, or in the seventh draft {@code limit=100, remaining=50, reset=30}. */
  private static List<Budget> ietf(TargetResponse response) {
    String field = response.header("ratelimit");
    List<Budget> budgets = new ArrayList<>();
    for (String item : field.contains("remaining=") ? new String[] {field} : field.split(",", -1)) {
      Optional<Double> limit = parameter("limit", item);
      String name = limit.map(size -> "" + size.longValue()).orElse(item.split(";", -1)[0].strip());
      String policy = policy(response.header("ratelimit-policy"), name + ";");
      Optional<Double> remaining = parameter("r|remaining", item);
      // A policy may count bytes or open requests instead.
      if (remaining.isPresent() && !policy.matches(".*qu=\"?(content|concurrent).*")) {
        budgets.add(
            new Budget(
                name,
                Budget.REQUESTS,
                limit.or(() -> parameter("q", policy)).orElse(0.0),
                remaining.get(),
                parameter("t|reset", item).orElse(Double.NaN),
                1,
                parameter("w", policy).orElse(0.0)));
      }
    }
    return budgets;
  }

  private static String policy(String list, String start) {
    return Stream.of(list.split(",", -1))
        .map(String::strip)
        .filter(item -> item.startsWith(start))
        .findFirst()
        .orElse("");
  }

  private static Optional<Double> parameter(String names, String item) {
    return item.isEmpty()
        ? Optional.empty()
        : number(Pattern.compile("\\b(?:" + names + ")=(" + Wait.NUMBER + ")"), item);
  }

  private static Optional<Double> number(Pattern pattern, String text) {
    return pattern.matcher(text).results().findFirst().map(found -> Double.valueOf(found.group(1)));
  }
}
