package org.headroom.proxy.internal.quota;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.proxy.internal.quota.MockApi.Bucket;
import org.headroom.proxy.internal.quota.MockApi.Window;
import org.headroom.proxy.internal.quota.Rehearsal.Job;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Quotas that overlap, and endpoints with quotas of their own behind one port. */
class SeveralQuotasTest {
  private static final String SEARCH = "/v1/search?q=#";
  private static final String ITEMS = "/v1/items/#";
  private static final Job BOTH = Job.greedy(1, 1).calling(SEARCH, ITEMS);

  @TempDir private Path data;

  static MockApi api(String kind) {
    return switch (kind) {
      case "buckets" -> new Bucket(50, 25).except("/v1/search", new Bucket(5, 5));
      case "Retry-After" ->
          new Bucket(50, 25)
              .withRetryAfter()
              .except("/v1/search", new Bucket(5, 5).withRetryAfter());
      case "windows" -> new Window(250, 5, 0.3).except("/v1/search", new Window(50, 10, 0.6));
      default ->
          new Window(500, 10, 0.3)
              .stating()
              .with("x-ratelimit-resource", "core")
              .except(
                  "/v1/search",
                  new Window(50, 10, 0.6).stating().with("x-ratelimit-resource", "search"));
    };
  }

  @ParameterizedTest
  @CsvSource({"buckets", "Retry-After", "windows", "named"})
  void oneJobGetsMostOfEachEndpointsQuota(String kind) {
    for (int seed = 1; seed <= 3; seed++) {
      Rehearsal run =
          new Rehearsal(api(kind), List.of(BOTH), seed, data.resolve("" + seed)).run(80);
      assertThat(run.rate(0, SEARCH, 40, 80)).isGreaterThan(0.85 * 5);
      assertThat(run.rate(0, ITEMS, 40, 80)).isGreaterThan(0.85 * 50);
      assertThat(run.refusedPercent(40, 80)).isLessThan(3);
    }
  }

  @ParameterizedTest
  @CsvSource({"buckets", "named"})
  void weightsShareEachEndpointsQuota(String kind) {
    List<Job> jobs = List.of(BOTH, Job.greedy(3, 1).calling(SEARCH, ITEMS));
    Rehearsal run = new Rehearsal(api(kind), jobs, 1, data).run(80);
    for (int job = 0; job < 2; job++) {
      double share = jobs.get(job).weight() / 4;
      assertThat(run.rate(job, SEARCH, 40, 80)).isCloseTo(5 * share, withinPercentage(15));
      assertThat(run.rate(job, ITEMS, 40, 80)).isCloseTo(50 * share, withinPercentage(15));
    }
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void anExhaustedEndpointHoldsNoOtherEvenAfterARestart(boolean named) {
    Window search = new Window(10, 3600, 0);
    // Someone else has used all but one.
    IntStream.range(0, 9).forEach(i -> search.answer(new MockApi.Request(0, SEARCH, 1, 0, 0)));
    MockApi api =
        named
            ? new Window(200, 10, 0).stating().except("/v1/search", search.stating())
            : new Bucket(20, 10).except("/v1/search", search.withRetryAfter());
    Rehearsal run = new Rehearsal(api, List.of(BOTH), 1, data).run(80);
    assertThat(run.rate(0, ITEMS, 40, 80)).isGreaterThan(0.85 * 20);
    assertThat(run.between(20, 80)).noneMatch(arrival -> arrival.path().equals(SEARCH));

    Rehearsal again = new Rehearsal(request -> MockApi.Answer.OK, List.of(BOTH), 1, data).run(5);
    assertThat(again.arrivals).isNotEmpty().allMatch(arrival -> arrival.path().equals(ITEMS));
  }

  /** Searches count against both quotas. The best rates are worked out by hand. */
  @RepeatedTest(5)
  void overlappingQuotasAreSharedByWeightWithinAMinute(RepetitionInfo repetition) {
    int seed = repetition.getCurrentRepetition();
    Rehearsal run = overlapping(8, seed).away(0.005 * seed, 0.001).run(60);

    double[] best = {50 / 3.0, 100 / 3.0, 70};
    for (int job = 0; job < best.length; job++) {
      assertThat(run.rates(40, 60)[job]).isCloseTo(best[job], withinPercentage(12));
    }
    assertThat(run.refusedPercent(40, 60)).isLessThan(2);
  }

  /** Its four workers could take 90 a second, and it never has requests waiting for long. */
  @Test
  void aJobWithFewWorkersDoesNotTakeWhatTheInnerQuotaIsDue() {
    double searches =
        IntStream.rangeClosed(1, 5)
            .mapToObj(seed -> overlapping(4, seed).away(0.015, 0.001).run(60).rates(40, 60))
            .mapToDouble(rates -> rates[0] + rates[1])
            .average()
            .orElseThrow();

    assertThat(searches).isCloseTo(50, withinPercentage(12));
  }

  private Rehearsal overlapping(int workers, int seed) {
    Bucket account = new Bucket(120, 11);
    MockApi api = account.except("/search", new Bucket(50, 11).and(account));
    List<Job> jobs =
        Stream.of(
                Job.greedy(1, 1).on("search", "account").calling("/search"),
                Job.greedy(2, 1).on("search", "account").calling("/search"),
                Job.greedy(1, 1).on("account").calling("/items"))
            .map(job -> job.with(workers, Long.MAX_VALUE))
            .toList();
    return new Rehearsal(api, jobs, seed, data);
  }

  @ParameterizedTest
  @CsvSource({
    "/base/v1/users/17/keys?q=a/b, /v1/users|/v1/users/*|/v1/users/*/keys|/v1/users/*/keys GET",
    "/base/api/3f2a9c/chat.post, /api/*|/api/*/chat.post|/api/*/chat.post GET",
    "/base//a%20b/, /*|/* GET"
  })
  void idsInPathsMakeNoNewEndpoint(String uri, String scopes) {
    ApiPath endpoint =
        ApiPath.of(new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, uri), "/base");
    assertThat(String.join("|", endpoint.scopes())).isEqualTo(scopes);
  }
}
