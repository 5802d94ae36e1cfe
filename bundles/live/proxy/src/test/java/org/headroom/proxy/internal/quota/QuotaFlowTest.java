package org.headroom.proxy.internal.quota;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.headroom.api.quota.Budget;
import org.headroom.client.Flow;
import org.headroom.proxy.internal.quota.MockApi.Answer;
import org.headroom.proxy.internal.quota.MockApi.Bucket;
import org.headroom.proxy.internal.quota.MockApi.Window;
import org.headroom.proxy.internal.quota.Rehearsal.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts, pauses and outages, and what is reported of them. */
class QuotaFlowTest {
  private static final Job GREEDY = Job.greedy(1, 1);
  private static final MockApi OPEN = request -> Answer.OK;

  @TempDir private Path data;

  @Test
  void aSmallJobIsNotSpreadOverAnHoursQuota() {
    MockApi api = new Window(5000, 3600, 0.1).stating();
    assertThat(new Rehearsal(api, List.of(GREEDY.with(4, 100)), 1, data).run(4).arrivals)
        .hasSize(100);
  }

  @Test
  void aFirstAnswerThatIsReadLateMakesNoBucketOfAWindow() {
    Budget first = Budget.ofRequests("core", 400, 399, 6);
    Allowance window = new Allowance(first, 5);
    window.observe(first, 0, 5, 1, Double.NaN);
    window.observe(Budget.ofRequests("core", 400, 399, 20), 7, 7.1, 2, Double.NaN);
    assertThat(window.rate()).isCloseTo(20, within(1.5));
  }

  @Test
  void theFirstMinuteFloodsNoSlowQuota() {
    Rehearsal run = new Rehearsal(new Bucket(0.5, 3), List.of(GREEDY, GREEDY), 1, data).run(60);
    assertThat(run.between(0, 1).count()).isLessThanOrEqualTo(5);
    assertThat(run.between(0, 60).filter(Rehearsal.Arrival::refused).count()).isLessThan(15);
  }

  @Test
  void aPauseHoldsAllFlowsIsShownAndOutlivesARestart() {
    MockApi api =
        request -> request.time() < 5 ? Answer.OK : Answer.REFUSED.with("Retry-After", 600);
    Rehearsal run = new Rehearsal(api, List.of(GREEDY, GREEDY), 1, data).start(0, 0).start(1, 20);
    run.clock.runUntil(21);
    assertThat(run.between(6, 21)).isEmpty();
    assertThat(run.reports).noneMatch(report -> report.time() > 6);
    assertThat(run.turnedAway)
        .hasSize(8)
        .allSatisfy(away -> assertThat(away.time() + away.retryAfter()).isBetween(605.0, 607.0));
    assertThat(run.flows.get(0).refused()).isEqualTo(1);
    for (QuotaFlow flow : run.flows) {
      assertThat(flow.waiting()).isZero();
      assertThat(
              Duration.between(run.clock.instant(), flow.pausedUntil().orElseThrow()).toSeconds())
          .isBetween(583L, 586L);
    }

    Rehearsal again = new Rehearsal(OPEN, List.of(GREEDY.with(1, 1)), 1, data).run(700);
    assertThat(again.arrivals.get(0).time()).isBetween(605.0, 608.0);
    assertThat(again.flows.get(0).pausedUntil()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"format=1", "format=9", "\\u12"})
  void aDamagedFileOfPausesStopsNothing(String start) throws IOException {
    Files.writeString(
        data.resolve("pauses.properties"),
        start + "\napi\\ at\\ api.example.org=2030-01-01T01\\:00\\:00Z\n");
    assertThat(new Rehearsal(OPEN, List.of(GREEDY), 1, data).run(1).arrivals.isEmpty())
        .isEqualTo(start.equals("format=1"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 502})
  void anOutageRaisesNoGrant(int status) {
    Rehearsal run =
        new Rehearsal(new Bucket(20, 10).down(status, 30, 120), List.of(GREEDY), 1, data).run(32);
    double before = run.grantOf(0);
    run.clock.runUntil(120);
    assertThat(run.grantOf(0)).isEqualTo(before);
    run.clock.runUntil(125);
    assertThat(run.between(120, 125).count()).isBetween(80L, 125L);
  }

  @Test
  void reportsSayWhatWasSentAndWhetherMoreWaited() {
    Rehearsal run =
        new Rehearsal(new Bucket(20, 10).withRetryAfter(), List.of(GREEDY), 1, data).run(80);
    assertThat(run.reports)
        .hasSizeGreaterThan(10)
        .allSatisfy(
            report -> {
              double seconds = 0.55 * QuotaScheduler.ROUND_SECONDS;
              long arrived = run.between(report.time() - seconds, report.time()).count();
              assertThat(report.reading().sent().orElseThrow() * seconds)
                  .isCloseTo(arrived, within(2.5));
              assertThat(report.reading().backlogged()).contains(true);
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"418", "take it EASY"})
  void aFlowCanNameItsRefusal(String named) {
    MockApi api = new Bucket(20, 10).refusing(no -> no.as(418, "Take it easy."));
    Rehearsal run = new Rehearsal(api, List.of(GREEDY), 1, data);
    run.flows.get(0).describe(Flow.of("job0", GREEDY.route(), 1), named);
    assertThat(run.run(40).refusedPercent(20, 40)).isLessThan(3);
  }
}
