package org.headroom.report;

import static org.headroom.simulation.Metric.E_LINKS;
import static org.headroom.simulation.Metric.E_USERS;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.LinkFrame;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.report.PaperClaim.Stated;
import org.headroom.simulation.Metric;

/** The statements of the paper's results section, each with the rule that checks it. */
final class PaperClaims {
  private static final Stated GREEDY_LINKS = new Stated("greedy", E_LINKS, 22, 22);
  private static final Stated LEARNING_LINKS = new Stated("mean field", E_LINKS, 10, 17);
  private static final Stated GREEDY_USERS = new Stated("greedy", E_USERS, 37, 37);
  private static final Stated PATIENT_USERS = new Stated("γ = 0.995", E_USERS, 15, 15);
  private static final Stated GREEDY_SIZES = new Stated("greedy", E_USERS, 38, 45);
  private static final Stated PATIENT_SIZES = new Stated("γ = 0.995", E_USERS, 15, 30);

  static final List<Stated> OVER_TIME =
      List.of(GREEDY_LINKS, LEARNING_LINKS, GREEDY_USERS, PATIENT_USERS);
  static final List<Stated> BY_SIZE = List.of(GREEDY_SIZES, PATIENT_SIZES);

  /** The arms of the shipped files: greedy, then the mean field by rising γ. */
  private static final int ARMS = 4;

  private static final int GREEDY = 0;
  private static final int PATIENT = ARMS - 1;

  /** The paper's "first stages" are taken as the first 100 steps. */
  private static final int EARLY_ROUNDS = 4;

  private static final double STRONG_CORRELATION = 0.5;

  private PaperClaims() {}

  static List<PaperClaim> surfaces(MeanFieldSurfacePlots surfaces) {
    String says = "The objective is usually lowest at a pB of about 0.01 to 0.05.";
    double best = surfaces.best("pB");
    return List.of(new PaperClaim(says, surfaces.optimum(), best >= 0.005 && best < 0.055));
  }

  static List<PaperClaim> links(ArmResults cell) {
    String says = "Beliefs narrow on active links, and stay wide on underused ones.";
    LinkFrame last = cell.lastFrame();
    double active = width(last, true);
    double slack = width(last, false);
    String ours =
        Double.isNaN(active + slack)
            ? "this network has links of one kind only"
            : "95%% intervals end %s of the capacity wide on tight links, %s on slack ones"
                .formatted(ReportText.percent(active), ReportText.percent(slack));
    return List.of(new PaperClaim(says, ours, active < slack));
  }

  static List<PaperClaim> errors(List<ArmResults> arms) {
    List<SampleSummary> links = last(arms, E_LINKS);
    List<SampleSummary> users = last(arms, E_USERS);
    return List.of(
        GREEDY_LINKS.check("Greedy's eLinks stays near %s.", links.subList(0, 1)),
        LEARNING_LINKS.check(
            "The mean field's eLinks ends at %s for γ = 0.98, 0.99 and 0.995.",
            links.subList(1, ARMS)),
        ordered("A larger γ ends with a lower eLinks.", links.subList(1, ARMS), -1),
        GREEDY_USERS.check("Greedy's eUsers settles at %s.", users.subList(0, 1)),
        PATIENT_USERS.check("At γ = 0.995, eUsers settles near %s.", users.subList(PATIENT, ARMS)),
        greedyFirst(arms, E_LINKS),
        greedyFirst(arms, E_USERS));
  }

  /** Each case is its arms. */
  static List<PaperClaim> sizes(List<List<ArmResults>> cases) {
    List<SampleSummary> patient = last(arm(cases, PATIENT), E_USERS);
    List<SampleSummary> greedy = last(arm(cases, GREEDY), E_USERS);
    String lowest = "γ = 0.995 has the lowest eUsers.";
    String highest = "Greedy has the highest eUsers at each size.";
    return List.of(
        PATIENT_SIZES.check("At γ = 0.995, eUsers is %s at each size.", patient),
        GREEDY_SIZES.check("Greedy's eUsers is %s at each size.", greedy),
        always(lowest, "lowest at %d of %d sizes", placed(cases, PATIENT, 0, E_USERS)),
        always(highest, "highest at %d of %d sizes", placed(cases, GREEDY, ARMS - 1, E_USERS)),
        uncorrelated(arm(cases, PATIENT)));
  }

  static List<PaperClaim> routes(List<List<ArmResults>> cases) {
    String grows = "eUsers grows with the length of the routes";
    String beats = "The mean field beats greedy on %s at each route length.";
    String lengths = "with every γ at %d of %d lengths";
    List<SampleSummary> patient = last(arm(cases, PATIENT), E_USERS);
    return List.of(
        ordered("Greedy's " + grows + ".", last(arm(cases, GREEDY), E_USERS), 1),
        ordered("The mean field's " + grows + " (here γ = 0.995).", patient, 1),
        always(beats.formatted(E_LINKS), lengths, placed(cases, GREEDY, ARMS - 1, E_LINKS)),
        always(beats.formatted(E_USERS), lengths, placed(cases, GREEDY, ARMS - 1, E_USERS)));
  }

  private static double width(LinkFrame frame, boolean tight) {
    return IntStream.range(0, frame.capacity().size())
        .filter(link -> frame.isTight(link) == tight)
        .mapToDouble(
            i -> 100 * (frame.high().get(i) - frame.low().get(i)) / frame.capacity().get(i))
        .average()
        .orElse(Double.NaN);
  }

  private static PaperClaim ordered(String says, List<SampleSummary> series, int direction) {
    IntPredicate holds = i -> direction * (series.get(i).mean() - series.get(i - 1).mean()) > 0;
    boolean agrees = IntStream.range(1, series.size()).allMatch(holds);
    return new PaperClaim(says, PaperClaim.means(series), agrees);
  }

  private static PaperClaim greedyFirst(List<ArmResults> arms, Metric metric) {
    List<SampleSummary> early =
        arms.stream()
            .map(cell -> cell.byRound(metric).stream().limit(EARLY_ROUNDS))
            .map(rounds -> SampleSummary.of(rounds.mapToDouble(SampleSummary::mean).toArray()))
            .toList();
    List<SampleSummary> others = early.subList(1, ARMS);
    return new PaperClaim(
        "In the first steps, greedy has a lower " + metric + " than each γ.",
        PaperClaim.means(early.subList(0, 1)) + " against " + PaperClaim.means(others),
        others.stream().allMatch(other -> other.mean() > early.get(GREEDY).mean()));
  }

  /** For each case, whether an arm has this place in the ranking. */
  private static List<Boolean> placed(
      List<List<ArmResults>> cases, int arm, int place, Metric metric) {
    return cases.stream()
        .map(arms -> arms.indexOf(ArmResults.ranked(arms, metric).get(place)) == arm)
        .toList();
  }

  private static PaperClaim always(String says, String tally, List<Boolean> held) {
    int times = Collections.frequency(held, true);
    return new PaperClaim(says, tally.formatted(times, held.size()), times == held.size());
  }

  /** The sizes are evenly spaced, so their order can stand for them. */
  private static PaperClaim uncorrelated(List<ArmResults> sizes) {
    SimpleRegression fit = new SimpleRegression();
    for (ArmResults cell : sizes) {
      Arrays.stream(cell.values(RunStatistic.FINAL, E_USERS))
          .forEach(error -> fit.addData(cell.caseIndex(), error));
    }
    double correlation = fit.getN() < 2 ? 0 : fit.getR();
    return new PaperClaim(
        "The error is not strongly correlated with the size.",
        "r = " + ReportText.number(correlation) + " for eUsers at γ = 0.995",
        Math.abs(correlation) < STRONG_CORRELATION);
  }

  private static List<ArmResults> arm(List<List<ArmResults>> cases, int arm) {
    return cases.stream().map(arms -> arms.get(arm)).toList();
  }

  private static List<SampleSummary> last(List<ArmResults> cells, Metric metric) {
    return cells.stream().map(cell -> cell.summary(metric)).toList();
  }
}
