package org.headroom.readers.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.headroom.api.quota.Assessment;
import org.headroom.api.quota.Budget;
import org.headroom.api.quota.ResponseReader;
import org.headroom.api.quota.TargetResponse;
import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * The reader {@code usage}. It looks for fields by name, since it sees only the ends of a body,
 * which may be a stream of events. The last value of a field is its total.
 */
@Component
@Provides(name = "usage", rank = -30)
@Designate(ocd = UsageReader.Config.class)
public final class UsageReader implements ResponseReader.Factory {
  @ObjectClassDefinition(description = "The tokens of language models, and Shopify's query costs")
  @interface Config {}

  private static final Pattern FIELD =
      Pattern.compile(
          "\"(\\w{1,30}(?:_tokens|Tokens|TokenCount|QueryCost|Available)|restoreRate)\"\\s*:\\s*("
              + Wait.NUMBER
              + ")");

  /** The names at OpenAI, Anthropic, Google and Bedrock. */
  private static final Map<String, List<String>> NAMES =
      Map.of(
          "input-tokens",
          List.of(
              "prompt_tokens",
              "input_tokens",
              "cache_creation_input_tokens",
              "promptTokenCount",
              "inputTokens"),
          "output-tokens",
          List.of("completion_tokens", "output_tokens", "candidatesTokenCount", "outputTokens"),
          Budget.TOKENS,
          List.of("total_tokens", "totalTokenCount", "totalTokens"),
          "points",
          List.of("actualQueryCost"));

  @Override
  public ResponseReader create(Context context) {
    context.settings(Config.class); // Refuses any setting.
    return UsageReader::read;
  }

  private static Assessment read(TargetResponse response) {
    String body = response.body();
    if (!body.contains("\"usage") && !body.contains("\"throttleStatus\"")) {
      return Assessment.NONE;
    }
    Map<String, Double> fields = new HashMap<>();
    FIELD
        .matcher(body)
        .results()
        .forEach(field -> fields.put(field.group(1), Double.valueOf(field.group(2))));
    Map<String, Double> usage = new HashMap<>();
    NAMES.forEach(
        (unit, names) ->
            names.stream()
                .filter(fields::containsKey)
                .forEach(name -> usage.merge(unit, fields.getOrDefault(name, 0.0), Double::sum)));
    double both =
        usage.getOrDefault("input-tokens", 0.0) + usage.getOrDefault("output-tokens", 0.0);
    if (both > 0) {
      usage.putIfAbsent(Budget.TOKENS, both);
    }
    return Assessment.NONE.withUsage(usage).withBudgets(shopify(fields));
  }

  private static List<Budget> shopify(Map<String, Double> fields) {
    double rate = fields.getOrDefault("restoreRate", 0.0);
    double size = fields.getOrDefault("maximumAvailable", 0.0);
    double left = Math.min(size, fields.getOrDefault("currentlyAvailable", 0.0));
    return rate == 0
        ? List.of()
        : List.of(
            new Budget("queries", "points", size, left, (size - left) / rate, 0, size / rate));
  }
}
