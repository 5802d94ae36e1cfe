package org.headroom.proxy.internal.quota;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.headroom.proxy.internal.quota.MockApi.Answer;
import org.headroom.proxy.internal.quota.QuotaKindsTest.Kind;
import org.headroom.proxy.internal.quota.Rehearsal.Arrival;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import software.amazon.awssdk.retries.internal.ratelimiter.RateLimiterTokenBucket;
import software.amazon.awssdk.retries.internal.ratelimiter.RateLimiterTokenBucketStore;

/** Prints the table of docs/real-traffic.md: the same jobs with back-off and with AWS's limiter. */
@Tag("long")
class RivalsTest {
  private static final String SHOWN =
      "bucket|Retry-After: 1|50 a minute|window of 10 s|sliding window|spaced|delaying"
          + "|GitHub in 20 s|tokens|a tenth is 503";

  static Stream<Kind> kinds() {
    Kind penalty =
        QuotaKindsTest.kind(
            "a penalty of 5 s",
            20,
            gone -> new MockApi.Bucket(20, 20).refusing(no -> no.with("Retry-After", 5)));
    return Stream.concat(
        QuotaKindsTest.kinds().filter(kind -> kind.name().matches(SHOWN)), Stream.of(penalty));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void headroomIsRefusedNoMoreThanBackOff(Kind kind, @TempDir Path data) {
    double[] own = QuotaKindsTest.score(kind, 1, data);
    double[] backOff = new Rival(kind, false).score();
    StringBuilder row = new StringBuilder("| " + kind);
    for (double[] score : List.of(own, backOff, new Rival(kind, true).score())) {
      row.append(" | %.0f | %.1f | %.0f".formatted(score[0], score[1], score[2]));
    }
    System.out.println(row + " |");
    assertThat(own[1]).isLessThanOrEqualTo(backOff[1]);
  }

  /** Jobs that call the API directly. They are told which answers are refusals. */
  private static final class Rival {
    private final TestClock clock = new TestClock();
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Arrival> arrivals = new ArrayList<>();
    private final Kind kind;
    private final boolean adaptive;
    private final MockApi api;
    private final RateLimiterTokenBucketStore limiters =
        RateLimiterTokenBucketStore.builder().clock(clock::seconds).scheduler(new Timers()).build();

    Rival(Kind kind, boolean adaptive) {
      this.kind = kind;
      this.adaptive = adaptive;
      api = kind.api(1);
    }

    double[] score() {
      for (int job = 0; job < kind.jobs().size(); job++) {
        for (int worker = 0; worker < kind.jobs().get(job).workers(); worker++) {
          call(job, 0);
        }
      }
      clock.runUntil(kind.until());
      return QuotaKindsTest.score(kind, arrivals);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failure would show as a job that stops.
    private void call(int job, int failures) {
      Runnable send =
          () -> clock.after(0.005 + 0.001 * random.nextExponential(), () -> arrive(job, failures));
      if (adaptive) {
        limiters.tokenBucketForScope("job" + job).acquireAsync().thenRun(send);
      } else {
        send.run();
      }
    }

    private void arrive(int job, int failures) {
      double cost = kind.jobs().get(job).cost();
      Answer answer =
          api.answer(new MockApi.Request(job, "/", cost, clock.seconds(), random.nextDouble()));
      arrivals.add(new Arrival(clock.seconds(), job, "/", answer.refused()));
      clock.after(0.015 + answer.delay(), () -> finish(job, failures, answer));
    }

    private void finish(int job, int failures, Answer answer) {
      RateLimiterTokenBucket limiter = limiters.tokenBucketForScope("job" + job);
      if (answer.refused()) {
        limiter.updateRateAfterThrottling();
      } else if (answer.status() == 200) {
        limiter.updateRateAfterSuccess();
      }
      if (answer.status() == 200) {
        call(job, 0);
      } else {
        double pause = Double.parseDouble(answer.headers().getOrDefault("Retry-After", "0"));
        double longest = Math.min(20, (adaptive ? 1 : 0.1) * Math.pow(2, failures));
        clock.after(pause + random.nextDouble(longest), () -> call(job, failures + 1));
      }
    }

    /** Runs the limiter's timers on the test's clock. */
    private final class Timers extends ScheduledThreadPoolExecutor {
      Timers() {
        super(0);
      }

      @Override
      public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
        clock.after(Math.max(1e-4, unit.toNanos(delay) / 1e9), task);
        return null;
      }
    }
  }
}
