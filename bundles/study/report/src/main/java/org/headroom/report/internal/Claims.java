package org.headroom.report.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.headroom.experiment.Cell;
import org.headroom.experiment.Frame;
import org.headroom.experiment.Metric;
import org.headroom.experiment.Phase;
import org.headroom.experiment.Spread;

/** The statements of the paper's results section, each with the rule that checks it. */
final class Claims {
  static final Claim.Stated GREEDY_LINKS = new Claim.Stated("greedy", 22, 22);
  static final Claim.Stated LEARNING_LINKS = new Claim.Stated("mean field", 10, 17);
  static final Claim.Stated GREEDY_USERS = new Claim.Stated("greedy", 37, 37);
  static final Claim.Stated PATIENT_USERS = new Claim.Stated("γ = 0.995", 15, 15);
  static final Claim.Stated GREEDY_SIZES = new Claim.Stated("greedy", 38, 45);
  static final Claim.Stated PATIENT_SIZES = new Claim.Stated("γ = 0.995", 15, 30);

  /** The arms of the shipped files: greedy, then the mean field by rising γ. */
  static final int ARMS = 4;

  private static final int GREEDY = 0;
  private static final int PATIENT = ARMS - 1;

  /** The paper's "first stages" are taken as the first 100 steps. */
  private static final int EARLY_ROUNDS = 4;

  private static final double STRONG_CORRELATION = 0.5;

  private Claims() {}

  static List<Claim> surfaces(List<Surfaces> bySpread) {
    return List.of(
        Claim.of(
            "The objective is usually lowest at a pB of about 0.01 to 0.05.",
            bySpread,
            surfaces ->
                new Claim.Outcome(
                    surfaces.optimum(),
                    surfaces.best("pB") >= 0.005 && surfaces.best("pB") < 0.055)));
  }

  static List<Claim> links(List<Cell> bySpread) {
    return List.of(
        Claim.of(
            "Beliefs narrow on active links, and stay wide on underused ones.",
            bySpread,
            cell -> {
              Frame last = Traces.last(cell.runs().get(0));
              OptionalDouble active = width(last, true);
              OptionalDouble slack = width(last, false);
              if (active.isEmpty() || slack.isEmpty()) {
                return new Claim.Outcome("this network has links of one kind only", false);
              }
              String ours =
                  "95%% intervals end %s of the capacity wide on tight links, %s on slack ones"
                      .formatted(
                          Words.percent(active.getAsDouble()), Words.percent(slack.getAsDouble()));
              return new Claim.Outcome(ours, active.getAsDouble() < slack.getAsDouble());
            }));
  }

  /** Each entry is the arms at one spread. */
  static List<Claim> errors(List<List<Cell>> bySpread) {
    return List.of(
        Claim.of(
            "Greedy's eLinks stays near " + GREEDY_LINKS + ".",
            bySpread,
            arms -> GREEDY_LINKS.check(last(arms.subList(0, 1), Metric.E_LINKS))),
        Claim.of(
            "The mean field's eLinks ends at " + LEARNING_LINKS + " for γ = 0.98, 0.99 and 0.995.",
            bySpread,
            arms -> LEARNING_LINKS.check(last(arms.subList(1, ARMS), Metric.E_LINKS))),
        Claim.of(
            "A larger γ ends with a lower eLinks.",
            bySpread,
            arms -> ordered(last(arms.subList(1, ARMS), Metric.E_LINKS), -1)),
        Claim.of(
            "Greedy's eUsers settles at " + GREEDY_USERS + ".",
            bySpread,
            arms -> GREEDY_USERS.check(last(arms.subList(0, 1), Metric.E_USERS))),
        Claim.of(
            "At γ = 0.995, eUsers settles near " + PATIENT_USERS + ".",
            bySpread,
            arms -> PATIENT_USERS.check(last(arms.subList(PATIENT, ARMS), Metric.E_USERS))),
        Claim.of(
            "In the first steps, greedy has a lower eLinks than each γ.",
            bySpread,
            arms -> greedyFirst(arms, Metric.E_LINKS)),
        Claim.of(
            "In the first steps, greedy has a lower eUsers than each γ.",
            bySpread,
            arms -> greedyFirst(arms, Metric.E_USERS)));
  }

  /** Each entry is the cases at one spread, and each case is its arms. */
  static List<Claim> sizes(List<List<List<Cell>>> bySpread) {
    return List.of(
        Claim.of(
            "At γ = 0.995, eUsers is " + PATIENT_SIZES + " at each size.",
            bySpread,
            cases -> PATIENT_SIZES.check(last(arm(cases, PATIENT), Metric.E_USERS))),
        Claim.of(
            "Greedy's eUsers is " + GREEDY_SIZES + " at each size.",
            bySpread,
            cases -> GREEDY_SIZES.check(last(arm(cases, GREEDY), Metric.E_USERS))),
        Claim.of(
            "γ = 0.995 has the lowest eUsers.",
            bySpread,
            cases -> placed(cases, PATIENT, 0, Metric.E_USERS, "lowest at %d of %d sizes")),
        Claim.of(
            "Greedy has the highest eUsers at each size.",
            bySpread,
            cases -> placed(cases, GREEDY, ARMS - 1, Metric.E_USERS, "highest at %d of %d sizes")),
        Claim.of(
            "The error is not strongly correlated with the size.",
            bySpread,
            cases -> uncorrelated(arm(cases, PATIENT))));
  }

  static List<Claim> routes(List<List<List<Cell>>> bySpread) {
    return List.of(
        Claim.of(
            "Greedy's eUsers grows with the length of the routes.",
            bySpread,
            cases -> ordered(last(arm(cases, GREEDY), Metric.E_USERS), 1)),
        Claim.of(
            "The mean field's eUsers grows with the length of the routes (here γ = 0.995).",
            bySpread,
            cases -> ordered(last(arm(cases, PATIENT), Metric.E_USERS), 1)),
        Claim.of(
            "The mean field beats greedy on eLinks at each route length.",
            bySpread,
            cases ->
                placed(
                    cases, GREEDY, ARMS - 1, Metric.E_LINKS, "with every γ at %d of %d lengths")),
        Claim.of(
            "The mean field beats greedy on eUsers at each route length.",
            bySpread,
            cases ->
                placed(
                    cases, GREEDY, ARMS - 1, Metric.E_USERS, "with every γ at %d of %d lengths")));
  }

  private static OptionalDouble width(Frame frame, boolean tight) {
    return IntStream.range(0, frame.capacity().size())
        .filter(link -> Traces.isTight(frame, link) == tight)
        .mapToDouble(
            link ->
                100 * (frame.high().get(link) - frame.low().get(link)) / frame.capacity().get(link))
        .average();
  }

  private static Claim.Outcome ordered(List<Spread> series, int direction) {
    return new Claim.Outcome(
        Claim.means(series),
        IntStream.range(1, series.size())
            .allMatch(i -> direction * (series.get(i).mean() - series.get(i - 1).mean()) > 0));
  }

  private static Claim.Outcome greedyFirst(List<Cell> arms, Metric metric) {
    List<Spread> early =
        arms.stream()
            .map(
                cell ->
                    Spread.of(
                        IntStream.range(0, Math.min(EARLY_ROUNDS, cell.conditions().rounds()))
                            .mapToDouble(round -> cell.inRound(round, metric).mean())
                            .toArray()))
            .toList();
    List<Spread> others = early.subList(1, ARMS);
    return new Claim.Outcome(
        Claim.means(early.subList(0, 1)) + " against " + Claim.means(others),
        others.stream().allMatch(other -> other.mean() > early.get(GREEDY).mean()));
  }

  private static Claim.Outcome placed(
      List<List<Cell>> cases, int arm, int place, Metric metric, String words) {
    long times =
        cases.stream()
            .filter(
                arms ->
                    Race.of(arms, Phase.FINAL, metric)
                        .order()
                        .get(place)
                        .arm()
                        .equals(arms.get(arm).arm()))
            .count();
    return new Claim.Outcome(words.formatted(times, cases.size()), times == cases.size());
  }

  /** The sizes are evenly spaced, so their order can stand for them. */
  private static Claim.Outcome uncorrelated(List<Cell> sizes) {
    double[] size =
        sizes.stream()
            .flatMapToDouble(cell -> cell.runs().stream().mapToDouble(run -> cell.caseIndex()))
            .toArray();
    double[] error =
        sizes.stream()
            .flatMap(cell -> cell.runs().stream())
            .mapToDouble(run -> Phase.FINAL.of(run, Metric.E_USERS))
            .toArray();
    double correlation = size.length < 2 ? 0 : new PearsonsCorrelation().correlation(size, error);
    return new Claim.Outcome(
        "r = " + Words.number(correlation) + " for eUsers at γ = 0.995",
        Math.abs(correlation) < STRONG_CORRELATION);
  }

  private static List<Cell> arm(List<List<Cell>> cases, int arm) {
    return cases.stream().map(arms -> arms.get(arm)).toList();
  }

  private static List<Spread> last(List<Cell> cells, Metric metric) {
    return cells.stream().map(cell -> cell.spread(Phase.FINAL, metric)).toList();
  }
}
