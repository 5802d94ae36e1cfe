package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunStatistic;
import org.headroom.report.internal.plot.Markup;
import org.headroom.simulation.Metric;

/** What the results say, in plain words. Every sentence follows from the numbers. */
record Verdict(String headline, List<Finding> findings) {
  private static final double HONEST_COVERAGE = 90;
  private static final int CASES_NAMED = 6;

  record Finding(String topic, String text) {}

  static Verdict of(List<ArmResults> cells) {
    List<ArmRanking> rankings = rankings(cells);
    List<Finding> findings = new ArrayList<>();
    boolean alone = rankings.get(0).order().size() < 2;
    findings.add(
        new Finding(
            "Rates",
            (alone
                    ? "Distance from the optimum at the end: "
                    : "Closest to the optimum at the end: ")
                + rankings.get(0).standing()
                + " "
                + congestion(rankings.get(0))));
    findings.add(
        new Finding(
            "Capacities",
            (alone
                    ? "Error on the links that limit the rates: "
                    : "Smallest error on the links that limit the rates: ")
                + rankings.get(1).standing()));
    findings.add(
        new Finding(
            "Cost of learning",
            (alone
                    ? "Utility lost over the whole run: "
                    : "Least utility lost over the whole run: ")
                + rankings.get(2).standing()));
    findings.add(new Finding("Error bars", errorBars(cells)));
    for (ArmResults cell : cells) {
      if (cell.conditions().isOracle()) {
        String text =
            "%s is shown each link's state, which no real network tells. It ends %s off on rates and %s on tight links.";
        findings.add(
            new Finding(
                "Reference",
                text.formatted(
                    ArmStyles.quoted(cell),
                    last(cell, Metric.E_USERS),
                    last(cell, Metric.E_TIGHT))));
      }
    }
    return new Verdict(headline(rankings), findings);
  }

  /** For a sweep: who leads in how many cases, and where not. */
  static Verdict acrossCases(Results results) {
    Experiment experiment = results.experiment();
    List<List<ArmRanking>> rankings =
        IntStream.range(0, experiment.cases().size())
            .mapToObj(i -> rankings(results.cells(i)))
            .toList();
    List<String> topics = List.of("Rates", "Capacities", "Cost of learning");
    List<String> measures =
        List.of(
            "the rate error at the end",
            "the error on tight links at the end",
            "the utility lost over the run");
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < topics.size(); i++) {
      int measure = i;
      findings.add(
          new Finding(
              topics.get(i),
              tally(
                  experiment,
                  rankings.stream().map(three -> three.get(measure)).toList(),
                  measures.get(i))));
    }
    List<ArmRanking> rates = rankings.stream().map(three -> three.get(0)).toList();
    String best = mostWins(rates);
    long wins = rates.stream().filter(ranking -> ranking.leaderName().equals(best)).count();
    String headline =
        rates.get(0).order().size() < 2
            ? "%s ends with rates %s from the optimum.".formatted(best, range(rates))
            : "%s ends closest to the optimal rates in %d of %d cases."
                .formatted(best, wins, rates.size());
    return new Verdict(headline, findings);
  }

  void write(Markup body) {
    body.open("div", "class", "verdict").element("p", headline, "class", "headline").open("dl");
    findings.forEach(finding -> body.element("dt", finding.topic()).element("dd", finding.text()));
    body.close().close();
  }

  private static List<ArmRanking> rankings(List<ArmResults> cells) {
    return List.of(
        ArmRanking.of(cells, RunStatistic.FINAL, Metric.E_USERS),
        ArmRanking.of(cells, RunStatistic.FINAL, Metric.E_TIGHT),
        ArmRanking.of(cells, RunStatistic.OVER_RUN, Metric.UTILITY_GAP));
  }

  private static String headline(List<ArmRanking> rankings) {
    ArmRanking rates = rankings.get(0);
    String leader = rates.leaderName();
    if (rates.order().size() < 2) {
      return "%s ends with rates %s from the optimum."
          .formatted(leader, last(rates.leader(), Metric.E_USERS));
    }
    if (rates.leader().runs().size() < 2) {
      return leader
          + " ends closest to the optimal rates, but one run cannot tell skill from luck.";
    }
    List<String> level = rates.level().stream().map(ArmStyles::quoted).toList();
    if (!level.isEmpty()) {
      return "On rates, these runs cannot tell %s from %s."
          .formatted(leader, ReportText.list(level));
    }
    boolean sweep =
        rankings.stream()
            .allMatch(ranking -> ranking.leaderName().equals(leader) && ranking.level().isEmpty());
    return leader
        + (sweep
            ? " does best on rates, on capacities and on the cost of learning."
            : " ends closest to the optimal rates, but is not clearly ahead on every count.");
  }

  /** The rate error flatters an arm that overloads, so it never stands alone. */
  private static String congestion(ArmRanking rates) {
    List<String> arms =
        rates.order().stream()
            .limit(2)
            .map(
                cell ->
                    "%s overloads %s of links and has %s of flows on a congested one"
                        .formatted(
                            ArmStyles.quoted(cell),
                            last(cell, Metric.OVERLOAD),
                            last(cell, Metric.EXPOSED)))
            .toList();
    return "In that round " + String.join("; ", arms) + ".";
  }

  private static String errorBars(List<ArmResults> cells) {
    List<String> overconfident =
        cells.stream()
            .filter(
                cell -> cell.summary(RunStatistic.FINAL, Metric.COVERAGE).mean() < HONEST_COVERAGE)
            .map(cell -> ArmStyles.quoted(cell) + " (" + last(cell, Metric.COVERAGE) + ")")
            .toList();
    return overconfident.isEmpty()
        ? "Under every arm, the 95% intervals hold the true capacity on at least 90% of links."
        : "The 95% intervals hold the true capacity too seldom under "
            + ReportText.list(overconfident)
            + ".";
  }

  private static String tally(Experiment experiment, List<ArmRanking> rankings, String measure) {
    if (rankings.get(0).order().size() < 2) {
      return "%s is %s.".formatted(ReportText.capital(measure), range(rankings));
    }
    String best = mostWins(rankings);
    List<ArmRanking> won =
        rankings.stream().filter(ranking -> ranking.leaderName().equals(best)).toList();
    List<String> lost =
        rankings.stream()
            .filter(ranking -> !ranking.leaderName().equals(best))
            .map(
                ranking ->
                    "%s at %s"
                        .formatted(
                            ranking.leaderName(),
                            experiment.caseName(ranking.leader().caseIndex())))
            .toList();
    String others =
        lost.isEmpty()
            ? ""
            : " Lower elsewhere: "
                + String.join("; ", lost.stream().limit(CASES_NAMED).toList())
                + (lost.size() > CASES_NAMED ? "; and more." : ".");
    return "%s is lowest under %s in %d of %d cases (%s), and in %d of them by more than chance.%s"
        .formatted(
            ReportText.capital(measure),
            best,
            won.size(),
            rankings.size(),
            range(won),
            won.stream().filter(ranking -> ranking.level().isEmpty()).count(),
            others);
  }

  private static String range(List<ArmRanking> rankings) {
    DoubleSummaryStatistics values =
        rankings.stream()
            .mapToDouble(
                ranking -> ranking.leader().summary(ranking.phase(), ranking.metric()).mean())
            .summaryStatistics();
    return (values.getCount() > 1 ? ReportText.number(values.getMin()) + " to " : "")
        + ReportText.percent(values.getMax());
  }

  private static String mostWins(List<ArmRanking> rankings) {
    List<String> leaders = rankings.stream().map(ArmRanking::leaderName).toList();
    return leaders.stream()
        .distinct()
        .max(Comparator.comparingInt(name -> Collections.frequency(leaders, name)))
        .orElseThrow();
  }

  private static String last(ArmResults cell, Metric metric) {
    return ReportText.percent(cell.summary(RunStatistic.FINAL, metric).mean());
  }
}
