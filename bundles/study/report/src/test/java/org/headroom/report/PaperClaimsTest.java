package org.headroom.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.report.FakeResults.cell;

import java.util.List;
import java.util.function.Function;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.SampleSummary;
import org.headroom.simulation.Metric;
import org.junit.jupiter.api.Test;

class PaperClaimsTest {

  @Test
  void aWideIntervalDoesNotMakeANumberAgree() {
    PaperClaim.Stated stated = new PaperClaim.Stated("greedy", Metric.E_LINKS, 22, 22);
    assertThat(stated.check("", List.of(SampleSummary.of(18, 20, 22))).agrees()).isTrue();
    assertThat(stated.check("", List.of(SampleSummary.of(5, 25))).agrees()).isFalse();
    assertThat(stated.check("", List.of(SampleSummary.of(24.3))).agrees()).isFalse();
    assertThat(
            new PaperClaim.Stated("some", Metric.E_LINKS, 10, 17)
                .check("", List.of(SampleSummary.of(12, 12), SampleSummary.of(19, 19)))
                .agrees())
        .isFalse();
  }

  @Test
  void ordersAreReadTheWayThePaperStatesThem() {
    Function<Double, List<ArmResults>> arms =
        shift ->
            List.of(
                cell("greedy", 22 + shift),
                cell("0.98", 17 + shift),
                cell("0.99", 16 + shift),
                cell("0.995", 15 + shift));
    assertThat(agreement(PaperClaims.errors(arms.apply(0.0))))
        .containsExactly(true, true, true, false, true, false, false);
    assertThat(agreement(PaperClaims.routes(List.of(arms.apply(0.0), arms.apply(1.0)))))
        .containsOnly(true);
    assertThat(agreement(PaperClaims.routes(List.of(arms.apply(1.0), arms.apply(0.0)))))
        .containsExactly(false, false, true, true);
  }

  private static List<Boolean> agreement(List<PaperClaim> claims) {
    return claims.stream().map(PaperClaim::agrees).toList();
  }
}
