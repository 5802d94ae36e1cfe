package org.headroom.proxy.internal.quota;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.proxy.internal.quota.MockApi.Bucket;
import org.headroom.proxy.internal.quota.MockApi.Window;
import org.headroom.proxy.internal.quota.Rehearsal.Job;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Greedy jobs get their shares of every kind of quota, and few refusals, with no number given. */
class QuotaKindsTest {
  private static final List<Job> THREE = jobs(1, 1, 1);
  private static final List<Job> UNEQUAL = jobs(100, 1000, 300);
  private static final List<Job> BROWSING =
      THREE.stream().map(job -> job.calling("/users/#", "/items/#/tags", "/search")).toList();
  private static final double HOUR = 3600;
  private static final double DAY = 86_400;

  /** The API is made from the part of its first window that has gone by. */
  record Kind(
      String name,
      DoubleFunction<MockApi> api,
      double quota,
      List<Job> jobs,
      double from,
      double until,
      double mostRefused) {
    MockApi api(int seed) {
      return api.apply(seed * 0.37 % 1);
    }

    Kind by(List<Job> others) {
      return new Kind(name, api, quota, others, from, until, mostRefused);
    }

    Kind scored(double start, double end) {
      return new Kind(name, api, quota, jobs, start, end, mostRefused);
    }

    /** Where a scored span holds only some tens of requests, each refusal is several percent. */
    Kind slow() {
      return new Kind(name, api, quota, List.of(Job.greedy(1, 1)), from, until, 10);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Kind> kinds() {
    return Stream.of(undescribed(), troubled(), described()).flatMap(List::stream);
  }

  private static List<Kind> undescribed() {
    return List.of(
        kind("bucket", 20, gone -> new Bucket(20, 10)),
        kind("fast bucket", 150, gone -> new Bucket(150, 30)),
        kind("deep bucket", 8, gone -> new Bucket(8, 100)),
        kind(
            "Retry-After: 1",
            20,
            gone -> new Bucket(20, 10).refusing(no -> no.with("Retry-After", 1))),
        kind(
            "Retry-After: 2",
            35,
            gone -> new Bucket(35, 35).refusing(no -> no.with("Retry-After", 2))),
        kind("50 a minute", 50 / 60.0, gone -> new Bucket(50 / 60.0, 5).withRetryAfter()).slow(),
        kind("30 a minute, bare", 0.5, gone -> new Bucket(0.5, 3)).slow(),
        kind(
            "AWS",
            12,
            gone ->
                new Bucket(12, 10)
                    .refusing(no -> no.as(400, "{\"__type\": \"ThrottlingException\"}"))),
        kind("many endpoints", 20, gone -> new Bucket(20, 10)).by(BROWSING),
        kind("many endpoints, a window", 20, gone -> new Window(200, 10, gone)).by(BROWSING),
        kind("many endpoints, Retry-After", 20, gone -> new Bucket(20, 10).withRetryAfter())
            .by(BROWSING),
        kind("529", 20, gone -> new Bucket(20, 10).refusing(no -> no.as(529, ""))),
        kind("nginx's 503", 20, gone -> new Bucket(20, 10).refusing(no -> no.as(503, ""))),
        kind("window of 10 s", 20, gone -> new Window(200, 10, gone)),
        kind("window of 5 s", 12, gone -> new Window(60, 5, gone)),
        kind("window of 1 s", 30, gone -> new Window(30, 1, gone)),
        kind("sliding window", 20, gone -> MockApi.sliding(200, 10)),
        kind("sliding window of 5 s", 30, gone -> MockApi.sliding(150, 5)),
        kind("sliding window of 1 s", 15, gone -> MockApi.sliding(15, 1)),
        kind("sliding window of 20 s", 10, gone -> MockApi.sliding(200, 20)),
        kind("window with Retry-After", 15, gone -> new Window(150, 10, gone).withRetryAfter()),
        kind("a minute", 5, gone -> new Window(300, 60, gone)).scored(180, 600),
        kind("spaced", 20, gone -> new Bucket(20, 1)),
        kind("spaced, 503", 10, gone -> new Bucket(10, 1).refusing(no -> no.as(503, ""))),
        kind("delaying", 20, gone -> MockApi.delaying(20)),
        kind("delaying slowly", 6, gone -> MockApi.delaying(6)));
  }

  private static List<Kind> troubled() {
    List<Job> many =
        IntStream.of(1, 2, 3)
            .mapToObj(weight -> Job.greedy(weight, 1).with(100, Long.MAX_VALUE))
            .toList();
    return List.of(
        kind("a tenth is 503", 20, gone -> new Bucket(20, 10).sick(503, 0.1, 0)),
        kind("a quarter is 503", 30, gone -> new Bucket(30, 10).sick(503, 0.25, 0)),
        kind("falls sick", 20, gone -> new Bucket(20, 10).sick(503, 0.1, 30)).scored(60, 100),
        kind("a tenth is 500", 20, gone -> new Bucket(20, 10).sick(500, 0.1, 0)),
        kind("half is 403", 20, gone -> new Bucket(20, 10).sick(403, 0.5, 0)),
        kind("resets", 20, gone -> new Bucket(20, 10).down(0, 30, 60)).scored(60, 80),
        kind("502 for a while", 20, gone -> new Bucket(20, 10).down(502, 30, 60)).scored(60, 80),
        kind("503 for a while", 20, gone -> new Bucket(20, 10).down(503, 30, 60)).scored(62, 82),
        kind("slow answers", 20, gone -> new Bucket(20, 10).slow(chance -> 1 + 8 * chance))
            .by(many)
            .scored(60, 100));
  }

  private static List<Kind> described() {
    return List.of(
        kind("GitHub in 20 s", 20, gone -> new Window(400, 20, gone).stating()),
        kind("GitHub in 60 s", 5, gone -> new Window(300, 60, gone).stating()).scored(60, 120),
        kind(
            "a limit that goes unmentioned",
            10,
            gone -> new Window(400, 20, gone).stating().and(new Bucket(10, 10))),
        kind("tokens", 6000, gone -> withUsage(new Bucket(6000, 30_000).stating("tokens")))
            .by(UNEQUAL),
        kind("tokens, only in headers", 3000, gone -> new Bucket(3000, 180_000).stating("tokens"))
            .by(UNEQUAL),
        kind("tokens, only in usage", 6000, gone -> withUsage(new Bucket(6000, 6000))).by(UNEQUAL),
        kind("tokens scarcer than requests", 6000, gone -> both(50, 6000)).by(UNEQUAL));
  }

  static List<Kind> longWindows() {
    return List.of(
        kind("a sliding minute", 5, gone -> MockApi.sliding(300, 60)).scored(180, 600),
        kind("an hour, stated", 5000 / HOUR, gone -> new Window(5000, HOUR, gone).stating())
            .scored(HOUR, 2 * HOUR),
        kind("an hour", 2000 / HOUR, gone -> new Window(2000, HOUR, gone))
            .scored(3 * HOUR, 7 * HOUR),
        kind("a day, stated", 1000 / DAY, gone -> new Window(1000, DAY, gone).stating())
            .scored(DAY, 2 * DAY),
        kind("a day", 2000 / DAY, gone -> new Window(2000, DAY, gone)).scored(3 * DAY, 7 * DAY));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void meetsTheTargets(Kind kind, @TempDir Path data) throws Exception {
    for (int seed = 1; seed <= 3; seed++) {
      double[] score = score(kind, seed, Files.createDirectory(data.resolve("run" + seed)));
      assertThat(score[0]).as("percent used, seed %d", seed).isGreaterThanOrEqualTo(85);
      assertThat(score[1])
          .as("percent refused, seed %d", seed)
          .isLessThanOrEqualTo(kind.mostRefused());
      assertThat(score[2]).as("error of a share, seed %d", seed).isLessThanOrEqualTo(12);
    }
  }

  /** Four workers, 50 ms away, can take only 80 a second, and so leave part of their grant. */
  @RepeatedTest(4)
  void aGrantThatGoesUnusedIsNoCongestion(RepetitionInfo repetition, @TempDir Path data) {
    Kind kind = kind("far away", 150, gone -> new Bucket(150, 30));
    int seed = repetition.getCurrentRepetition();
    Rehearsal run = new Rehearsal(kind.api(seed), kind.jobs(), seed, data).away(0.02, 0.001);

    double[] score = score(kind, run.run(kind.until()).arrivals);

    assertThat(score[0]).as("percent used").isGreaterThanOrEqualTo(90);
    assertThat(score[2]).as("error of a share").isLessThanOrEqualTo(12);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("longWindows")
  void meetsThemOverHoursAndDays(Kind kind, @TempDir Path data) throws Exception {
    meetsTheTargets(kind, data);
  }

  /** The percent used and refused, and the largest error of a share. */
  static double[] score(Kind kind, int seed, Path data) {
    return score(
        kind, new Rehearsal(kind.api(seed), kind.jobs(), seed, data).run(kind.until()).arrivals);
  }

  static double[] score(Kind kind, List<Rehearsal.Arrival> arrivals) {
    List<Rehearsal.Arrival> scored =
        arrivals.stream().filter(arrival -> arrival.time() >= kind.from()).toList();
    List<Rehearsal.Arrival> passed = scored.stream().filter(arrival -> !arrival.refused()).toList();
    double[] used = new double[kind.jobs().size()];
    passed.forEach(arrival -> used[arrival.job()] += kind.jobs().get(arrival.job()).cost());
    double total = Arrays.stream(used).sum();
    double weights = kind.jobs().stream().mapToDouble(Job::weight).sum();
    double error =
        IntStream.range(0, used.length)
            .mapToDouble(
                job -> Math.abs(used[job] / total * weights / kind.jobs().get(job).weight() - 1))
            .max()
            .orElseThrow();
    return new double[] {
      100 * total / (kind.until() - kind.from()) / kind.quota(),
      100 - 100.0 * passed.size() / scored.size(),
      100 * error
    };
  }

  static Kind kind(String name, double quota, DoubleFunction<MockApi> api) {
    return new Kind(name, api, quota, THREE, 40, 80, 3);
  }

  private static List<Job> jobs(double... costs) {
    return IntStream.range(0, costs.length)
        .mapToObj(job -> Job.greedy(job + 1, costs[job]))
        .toList();
  }

  static MockApi withUsage(MockApi api) {
    return request -> {
      MockApi.Answer answer = api.answer(request);
      String usage = "{\"usage\": {\"total_tokens\": %d}}".formatted((long) request.cost());
      return answer.refused() ? answer : answer.as(200, usage);
    };
  }

  /** Limits of both kinds, each with a minute's worth in its bucket. */
  static MockApi both(double requests, double tokens) {
    MockApi first = new Bucket(requests, 60 * requests).stating("requests");
    MockApi second = new Bucket(tokens, 60 * tokens).stating("tokens");
    return withUsage(
        request -> {
          MockApi.Answer one = first.answer(request);
          MockApi.Answer answer = one.refused() ? one : second.answer(request);
          for (var header : one.headers().entrySet()) {
            answer = answer.with(header.getKey(), header.getValue());
          }
          return answer;
        });
  }
}
