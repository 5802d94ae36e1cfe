package org.headroom.report.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.headroom.experiment.Cell;
import org.headroom.experiment.Conditions;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Metric;
import org.headroom.experiment.Phase;
import org.headroom.experiment.Protocol;
import org.headroom.experiment.Results;
import org.headroom.experiment.Runs;
import org.headroom.experiment.Tracing;
import org.headroom.report.Report;
import org.headroom.topology.Layout;

/** The report of one comparison or sweep. */
public final class StudyPage {
  /** Beyond these, a page would be too heavy to open; the tables still hold every case. */
  private static final int DETAILED_CASES = 24;

  private static final int TRACE_FIGURES = 24;

  private final Results results;
  private final Experiment experiment;
  private final Runs runs;
  private final Page page;
  private int traceFigures;

  private StudyPage(Results results, Runs runs) {
    this.results = results;
    this.runs = runs;
    experiment = results.experiment();
    page = new Page(experiment.protocol().title());
  }

  public static Report of(Results results, Map<String, String> software, Runs runs) {
    return new StudyPage(results, runs).write(software);
  }

  private Report write(Map<String, String> software) {
    boolean sweep = experiment.cases().size() > 1;
    Protocol protocol = experiment.protocol();
    if (!protocol.description().isEmpty()) {
      page.paragraph(protocol.description());
    }
    (sweep ? Verdict.acrossCases(results) : Verdict.of(results.cells(0))).write(page.body());
    page.section("Results");
    ScoreTables.means(page, results, Phase.FINAL);
    page.fold(
        "Means over the whole run", false, () -> ScoreTables.means(page, results, Phase.OVER_RUN));
    if (sweep) {
      cases();
    } else {
      detail(0, "", page::section);
    }
    page.section("Method");
    page.paragraph(
        "Within a case, every arm meets the same networks, capacities and random feedback. Intervals are Student's, from the differences run by run, and are not widened for the number of comparisons.");
    runs.notes(experiment).forEach(note -> page.body().element("p", note, "class", "note"));
    Appendix.metrics(page);
    page.fold("Settings and counters", !sweep, () -> Appendix.settings(page, results));
    Appendix.software(page, software);
    Conditions first = experiment.cells().get(0);
    String scope =
        sweep
            ? Words.count(experiment.cases().size(), "case")
                + " of "
                + Words.list(experiment.axes())
            : first.network() + " · " + Words.count(first.rounds(), "round");
    return page.finish(
        "%s · %s · %s from seed %s"
            .formatted(
                Words.count(experiment.arms().size(), "arm"),
                scope,
                Words.count(protocol.runs(), "run"),
                protocol.seed()));
  }

  private void cases() {
    page.section("From case to case");
    List<List<Integer>> groups = Trends.groups(experiment);
    for (int group = 0; group < Math.min(groups.size(), DETAILED_CASES); group++) {
      page.show(Trends.of("trends-" + (group + 1), results, groups.get(group)));
    }
    page.section("Each case");
    for (int i = 0; i < Math.min(experiment.cases().size(), DETAILED_CASES); i++) {
      int caseIndex = i;
      page.fold(
          experiment.caseName(i),
          false,
          () -> {
            Verdict.of(results.cells(caseIndex)).write(page.body());
            detail(
                caseIndex,
                "case-" + (caseIndex + 1) + "-",
                heading -> page.body().element("h3", heading));
          });
    }
    if (experiment.cases().size() > DETAILED_CASES) {
      page.paragraph(
          "Only the first "
              + DETAILED_CASES
              + " cases are drawn. The tables above and the CSV files hold all.");
    }
  }

  private void detail(int caseIndex, String prefix, Consumer<String> heading) {
    List<Cell> cells = results.cells(caseIndex);
    if (cells.size() > 1 && experiment.protocol().runs() > 1) {
      heading.accept("Paired differences");
      page.show(Differences.of(prefix, cells));
      ScoreTables.differences(page, cells, Phase.FINAL);
      page.fold(
          "Differences over the whole run",
          false,
          () -> ScoreTables.differences(page, cells, Phase.OVER_RUN));
    }
    heading.accept("Over time");
    page.show(Curves.all(prefix, cells));
    if (prefix.isEmpty()) {
      Arms.METRICS.forEach(metric -> page.keep(Curves.one(prefix, cells, metric)));
    }
    if (experiment.protocol().trace() != Tracing.NONE) {
      heading.accept("Map");
      maps(caseIndex, prefix, cells);
      heading.accept("Link by link");
      page.show(Scatter.of(prefix, cells));
      traces(prefix, cells);
    }
  }

  private void maps(int caseIndex, String prefix, List<Cell> cells) {
    if (!cells.stream()
        .allMatch(cell -> cell.conditions().sharesNetworkWith(cells.get(0).conditions()))) {
      page.paragraph("The arms run on different networks, so they have no common map.");
      return;
    }
    Layout layout = runs.scenario(experiment.spec(experiment.index(caseIndex, 0, 0))).layout();
    if (layout.ends().isEmpty()) {
      page.paragraph(
          "The network file does not say which nodes its links join, so there is no map.");
      return;
    }
    NetworkMap map = new NetworkMap(layout);
    Stream.of(NetworkMap.Colouring.values())
        .forEach(colouring -> page.show(map.draw(prefix, cells, colouring)));
  }

  private void traces(String prefix, List<Cell> cells) {
    int leader = cells.indexOf(Race.of(cells, Phase.FINAL, Metric.E_USERS).leader());
    for (int arm = 0; arm < cells.size(); arm++) {
      if (++traceFigures > TRACE_FIGURES) {
        page.paragraph("The other traces are in links.csv.");
        return;
      }
      Figure figure = Traces.of(prefix + "links-" + (arm + 1), cells.get(arm));
      page.fold(
          "Belief, truth and load under " + Arms.name(cells.get(arm)),
          arm == leader,
          () -> page.show(figure));
    }
  }
}
