package org.headroom.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.LinkFrame;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.simulation.Metric;

/** The statements of the paper's results section, each with the rule that checks it. */
final class PaperClaims {
  static final PaperClaim.Stated GREEDY_LINKS = new PaperClaim.Stated("greedy", 22, 22);
  static final PaperClaim.Stated LEARNING_LINKS = new PaperClaim.Stated("mean field", 10, 17);
  static final PaperClaim.Stated GREEDY_USERS = new PaperClaim.Stated("greedy", 37, 37);
  static final PaperClaim.Stated PATIENT_USERS = new PaperClaim.Stated("γ = 0.995", 15, 15);
  static final PaperClaim.Stated GREEDY_SIZES = new PaperClaim.Stated("greedy", 38, 45);
  static final PaperClaim.Stated PATIENT_SIZES = new PaperClaim.Stated("γ = 0.995", 15, 30);

  /** The arms of the shipped files: greedy, then the mean field by rising γ. */
  static final int ARMS = 4;

  private static final int GREEDY = 0;
  private static final int PATIENT = ARMS - 1;

  /** The paper's "first stages" are taken as the first 100 steps. */
  private static final int EARLY_ROUNDS = 4;

  private static final double STRONG_CORRELATION = 0.5;

  private PaperClaims() {}

  static List<PaperClaim> surfaces(List<MeanFieldSurfacePlots> bySpread) {
    return List.of(
        PaperClaim.of(
            "The objective is usually lowest at a pB of about 0.01 to 0.05.",
            bySpread,
            surfaces ->
                new PaperClaim.Outcome(
                    surfaces.optimum(),
                    surfaces.best("pB") >= 0.005 && surfaces.best("pB") < 0.055)));
  }

  static List<PaperClaim> links(List<ArmResults> bySpread) {
    return List.of(
        PaperClaim.of(
            "Beliefs narrow on active links, and stay wide on underused ones.",
            bySpread,
            cell -> {
              LinkFrame last = LinkTracePlots.last(cell.runs().get(0));
              OptionalDouble active = width(last, true);
              OptionalDouble slack = width(last, false);
              if (active.isEmpty() || slack.isEmpty()) {
                return new PaperClaim.Outcome("this network has links of one kind only", false);
              }
              String ours =
                  "95%% intervals end %s of the capacity wide on tight links, %s on slack ones"
                      .formatted(
                          ReportText.percent(active.getAsDouble()),
                          ReportText.percent(slack.getAsDouble()));
              return new PaperClaim.Outcome(ours, active.getAsDouble() < slack.getAsDouble());
            }));
  }

  /** Each entry is the arms at one spread. */
  static List<PaperClaim> errors(List<List<ArmResults>> bySpread) {
    return List.of(
        PaperClaim.of(
            "Greedy's eLinks stays near " + GREEDY_LINKS + ".",
            bySpread,
            arms -> GREEDY_LINKS.check(last(arms.subList(0, 1), Metric.E_LINKS))),
        PaperClaim.of(
            "The mean field's eLinks ends at " + LEARNING_LINKS + " for γ = 0.98, 0.99 and 0.995.",
            bySpread,
            arms -> LEARNING_LINKS.check(last(arms.subList(1, ARMS), Metric.E_LINKS))),
        PaperClaim.of(
            "A larger γ ends with a lower eLinks.",
            bySpread,
            arms -> ordered(last(arms.subList(1, ARMS), Metric.E_LINKS), -1)),
        PaperClaim.of(
            "Greedy's eUsers settles at " + GREEDY_USERS + ".",
            bySpread,
            arms -> GREEDY_USERS.check(last(arms.subList(0, 1), Metric.E_USERS))),
        PaperClaim.of(
            "At γ = 0.995, eUsers settles near " + PATIENT_USERS + ".",
            bySpread,
            arms -> PATIENT_USERS.check(last(arms.subList(PATIENT, ARMS), Metric.E_USERS))),
        PaperClaim.of(
            "In the first steps, greedy has a lower eLinks than each γ.",
            bySpread,
            arms -> greedyFirst(arms, Metric.E_LINKS)),
        PaperClaim.of(
            "In the first steps, greedy has a lower eUsers than each γ.",
            bySpread,
            arms -> greedyFirst(arms, Metric.E_USERS)));
  }

  /** Each entry is the cases at one spread, and each case is its arms. */
  static List<PaperClaim> sizes(List<List<List<ArmResults>>> bySpread) {
    return List.of(
        PaperClaim.of(
            "At γ = 0.995, eUsers is " + PATIENT_SIZES + " at each size.",
            bySpread,
            cases -> PATIENT_SIZES.check(last(arm(cases, PATIENT), Metric.E_USERS))),
        PaperClaim.of(
            "Greedy's eUsers is " + GREEDY_SIZES + " at each size.",
            bySpread,
            cases -> GREEDY_SIZES.check(last(arm(cases, GREEDY), Metric.E_USERS))),
        PaperClaim.of(
            "γ = 0.995 has the lowest eUsers.",
            bySpread,
            cases -> placed(cases, PATIENT, 0, Metric.E_USERS, "lowest at %d of %d sizes")),
        PaperClaim.of(
            "Greedy has the highest eUsers at each size.",
            bySpread,
            cases -> placed(cases, GREEDY, ARMS - 1, Metric.E_USERS, "highest at %d of %d sizes")),
        PaperClaim.of(
            "The error is not strongly correlated with the size.",
            bySpread,
            cases -> uncorrelated(arm(cases, PATIENT))));
  }

  static List<PaperClaim> routes(List<List<List<ArmResults>>> bySpread) {
    return List.of(
        PaperClaim.of(
            "Greedy's eUsers grows with the length of the routes.",
            bySpread,
            cases -> ordered(last(arm(cases, GREEDY), Metric.E_USERS), 1)),
        PaperClaim.of(
            "The mean field's eUsers grows with the length of the routes (here γ = 0.995).",
            bySpread,
            cases -> ordered(last(arm(cases, PATIENT), Metric.E_USERS), 1)),
        PaperClaim.of(
            "The mean field beats greedy on eLinks at each route length.",
            bySpread,
            cases ->
                placed(
                    cases, GREEDY, ARMS - 1, Metric.E_LINKS, "with every γ at %d of %d lengths")),
        PaperClaim.of(
            "The mean field beats greedy on eUsers at each route length.",
            bySpread,
            cases ->
                placed(
                    cases, GREEDY, ARMS - 1, Metric.E_USERS, "with every γ at %d of %d lengths")));
  }

  private static OptionalDouble width(LinkFrame frame, boolean tight) {
    return IntStream.range(0, frame.capacity().size())
        .filter(link -> LinkTracePlots.isTight(frame, link) == tight)
        .mapToDouble(
            link ->
                100 * (frame.high().get(link) - frame.low().get(link)) / frame.capacity().get(link))
        .average();
  }

  private static PaperClaim.Outcome ordered(List<SampleSummary> series, int direction) {
    return new PaperClaim.Outcome(
        PaperClaim.means(series),
        IntStream.range(1, series.size())
            .allMatch(i -> direction * (series.get(i).mean() - series.get(i - 1).mean()) > 0));
  }

  private static PaperClaim.Outcome greedyFirst(List<ArmResults> arms, Metric metric) {
    List<SampleSummary> early =
        arms.stream()
            .map(
                cell ->
                    SampleSummary.of(
                        IntStream.range(0, Math.min(EARLY_ROUNDS, cell.conditions().rounds()))
                            .mapToDouble(round -> cell.inRound(round, metric).mean())
                            .toArray()))
            .toList();
    List<SampleSummary> others = early.subList(1, ARMS);
    return new PaperClaim.Outcome(
        PaperClaim.means(early.subList(0, 1)) + " against " + PaperClaim.means(others),
        others.stream().allMatch(other -> other.mean() > early.get(GREEDY).mean()));
  }

  private static PaperClaim.Outcome placed(
      List<List<ArmResults>> cases, int arm, int place, Metric metric, String words) {
    long times =
        cases.stream()
            .filter(
                arms ->
                    ArmResults.ranked(arms, RunStatistic.FINAL, metric)
                        .get(place)
                        .arm()
                        .equals(arms.get(arm).arm()))
            .count();
    return new PaperClaim.Outcome(words.formatted(times, cases.size()), times == cases.size());
  }

  /** The sizes are evenly spaced, so their order can stand for them. */
  private static PaperClaim.Outcome uncorrelated(List<ArmResults> sizes) {
    double[] size =
        sizes.stream()
            .flatMapToDouble(cell -> cell.runs().stream().mapToDouble(run -> cell.caseIndex()))
            .toArray();
    double[] error =
        sizes.stream()
            .flatMapToDouble(cell -> Arrays.stream(cell.values(RunStatistic.FINAL, Metric.E_USERS)))
            .toArray();
    double correlation = size.length < 2 ? 0 : new PearsonsCorrelation().correlation(size, error);
    return new PaperClaim.Outcome(
        "r = " + ReportText.number(correlation) + " for eUsers at γ = 0.995",
        Math.abs(correlation) < STRONG_CORRELATION);
  }

  private static List<ArmResults> arm(List<List<ArmResults>> cases, int arm) {
    return cases.stream().map(arms -> arms.get(arm)).toList();
  }

  private static List<SampleSummary> last(List<ArmResults> cells, Metric metric) {
    return cells.stream().map(cell -> cell.summary(RunStatistic.FINAL, metric)).toList();
  }
}
