package org.headroom.readers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URI;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.quota.Assessment;
import org.headroom.api.quota.Assessment.Outcome;
import org.headroom.api.quota.Budget;
import org.headroom.api.quota.TargetResponse;
import org.headroom.api.service.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in readers together. Headers are written as {@code name: value & name: value}. */
class ReadersTest {
  /** The Unix time 1893456000. */
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          THROTTLED   | 429 | '' | ''
          THROTTLED   | 529 | '' | ''
          THROTTLED   | 400 | x-amzn-errortype: ThrottlingException:http://x | ''
          THROTTLED   | 503 | '' | <Error><Code>SlowDown</Code></Error>
          THROTTLED   | 403 | '' | {"errors": [{"reason": "userRateLimitExceeded"}]}
          THROTTLED   | 403 | x-ratelimit-remaining: 0 | ''
          THROTTLED   | 403 | retry-after: 60 | ''
          THROTTLED   | 200 | '' | {"ok": false, "error": "ratelimited"}
          SERVED      | 200 | '' | {"title": "Rate limit exceeded"}
          SERVED      | 403 | x-ratelimit-remaining: 12 | {"message": "Must have admin rights"}
          SERVED      | 400 | '' | {"message": "no field named SlowDownFactor"}
          UNAVAILABLE | 503 | '' | ''
          FAILED      | 502 | '' | ''
          """)
  void tellsARefusalFromOtherErrors(Outcome outcome, int status, String headers, String body) {
    assertThat(read(status, headers, body).outcome()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          30   | retry-after: 30
          1.5  | retry-after: 1.5
          0.25 | retry-after-ms: 250 & retry-after: 1
          90   | retry-after: Tue, 01 Jan 2030 00:01:30 GMT
          40   | retry-after: 1893456040
          30   | retry-after: Tue, 01 Jan 2030 01:00:30 GMT & date: Tue, 01 Jan 2030 01:00:00 GMT
          0    | retry-after: -5
          0    | retry-after: NaN
          0    | retry-after: 1e999
          """)
  void readsAPauseInAnyForm(double seconds, String headers) {
    assertThat(read(429, headers, "").retryAfterSeconds()).isCloseTo(seconds, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          requests | 60 | 7 | 20 | x-ratelimit-limit: 60 & x-ratelimit-remaining: 7 & x-ratelimit-reset: 1893456020
          tokens | 900 | 8 | 61.5 | x-ratelimit-limit-tokens: 900 & x-ratelimit-remaining-tokens: 8 & x-ratelimit-reset-tokens: 1m1.5s
          input-tokens | 0 | 9 | 5 | anthropic-ratelimit-input-tokens-remaining: 9 & anthropic-ratelimit-input-tokens-reset: 2030-01-01T00:00:05Z
          requests | 100 | 50 | 30 | ratelimit: "day";r=50;t=30 & ratelimit-policy: "day";q=100;w=86400
          requests | 100 | 50 | 30 | ratelimit: limit=100, remaining=50, reset=30
          """)
  void readsABudget(String unit, double limit, double left, double reset, String headers) {
    assertThat(read(200, headers, "").budgets())
        .singleElement()
        .extracting(Budget::unit, Budget::limit, Budget::remaining, Budget::resetSeconds)
        .containsExactly(unit, limit, left, reset);
  }

  @Test
  void takesAStreamsCostFromItsLastEvent() {
    String events =
        """
        data: {"message": {"usage": {"input_tokens": 25, "output_tokens": 1}}}

        data: {"usage": {"output_tokens": 15}}
        """;
    assertThat(read(200, "", events).usage())
        .isEqualTo(Map.of("input-tokens", 25.0, "output-tokens", 15.0, "tokens", 40.0));
  }

  private static Assessment read(int status, String headers, String body) {
    Map<String, String> fields = new HashMap<>();
    Stream.of(headers.split(" & ", -1))
        .filter(field -> !field.isEmpty())
        .map(field -> field.split(": ", 2))
        .forEach(field -> fields.put(field[0], field[1]));
    TargetResponse response =
        new TargetResponse(URI.create("https://api.example.org"), status, fields, body, NOW);
    return Stream.of(
            new ErrorCodeReader(), new LimitHeaderReader(), new UsageReader(), new StatusReader())
        .map(factory -> factory.create(Context.of(Map.of())).read(response))
        .reduce(Assessment.NONE, Assessment::or);
  }
}
