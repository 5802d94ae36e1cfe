package org.headroom.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.headroom.common.AtomicFile;
import org.headroom.common.Plurals;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.DrawnWorld;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ExperimentProtocol;
import org.headroom.experiment.Frontier;
import org.headroom.experiment.LinkTracing;
import org.headroom.experiment.RecordedSeries;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunConditions;
import org.headroom.experiment.RunExecutor;
import org.headroom.experiment.ScoreColumn;
import org.headroom.experiment.Verdict;
import org.headroom.simulation.Metric;
import org.headroom.topology.MapLayout;

/** The report of one comparison or sweep. The same results always give the same bytes. */
public final class StudyReport {
  /** Beyond these, a page would be too heavy to open; the tables still hold every case. */
  private static final int DETAILED_CASES = 24;

  private static final int TRACE_FIGURES = 24;

  private static final double HONEST_COVERAGE = 90;

  private final Results results;
  private final Experiment experiment;
  private final RunExecutor executor;
  private final HtmlPage page;
  private final ScoreTables tables;
  private int traceFigures;

  /** The executor draws the networks again, for the maps. */
  public StudyReport(Results results, RunExecutor executor) {
    this.results = results;
    this.executor = executor;
    experiment = results.experiment();
    page = new HtmlPage(experiment.protocol().title(), subtitle(experiment));
    tables = new ScoreTables(page, results);
  }

  /** The figures and the page, by their paths. The frontier of the default may be empty. */
  public Map<String, AtomicFile.Content> files(Frontier byRisk, Map<String, String> software) {
    boolean sweep = experiment.cases().size() > 1;
    ExperimentProtocol protocol = experiment.protocol();
    if (!protocol.description().isEmpty()) {
      page.paragraph(protocol.description());
    }
    verdict(Verdict.of(results), sweep ? List.of() : results.cells());
    methods();
    page.section("Results");
    page.show(TradeOffPlot.of(results, byRisk));
    tables.columns(ScoreColumn.explanation(results), ScoreColumn.of(results));
    List<List<String>> worst = DrawnWorld.worst(results);
    if (!worst.isEmpty()) {
      page.table(DrawnWorld.caption(protocol), DrawnWorld.HEADER, worst.stream());
    }
    page.fold("All metrics", false, tables::means);
    String recorded = "What the plugins recorded, as means over the run.";
    tables.columns(recorded, ScoreColumn.recorded(results));
    if (sweep) {
      cases();
    } else {
      detail(0, "", page::section);
    }
    page.section("Method");
    page.paragraph(
        "Within a case, every arm meets the same networks, capacities and random feedback. Intervals are Student's, from the differences run by run, and are not widened for the number of comparisons.");
    executor.notes(experiment).forEach(note -> page.body().element("p", note, "class", "note"));
    page.metrics();
    page.fold("Settings and counters", false, this::settings);
    return page.finish(software);
  }

  /** The box with a verdict. For the arms of one case, it also says how well they learnt. */
  private void verdict(Verdict verdict, List<ArmResults> cells) {
    List<Map.Entry<String, String>> findings = new ArrayList<>();
    verdict.notes().forEach(note -> findings.add(Map.entry("Note", note)));
    Verdict.onCapacities(cells).ifPresent(text -> findings.add(Map.entry("Capacities", text)));
    List<String> overconfident = new ArrayList<>();
    for (ArmResults cell : cells) {
      double coverage = cell.summary(Metric.COVERAGE).mean();
      if (coverage < HONEST_COVERAGE) {
        overconfident.add(Verdict.name(cell, cells) + " (" + ReportText.percent(coverage) + ")");
      }
    }
    if (!overconfident.isEmpty()) {
      String text = "The 95% intervals hold the true capacity too seldom under ";
      findings.add(Map.entry("Error bars", text + ReportText.list(overconfident) + "."));
    }
    page.verdict(verdict.text(), findings);
  }

  /** What each arm is and does, for a reader who knows none of them. */
  private void methods() {
    page.body().open("dl", "class", "methods");
    for (ArmResults cell : results.cells(0)) {
      String role = cell.conditions().isOracle() ? "This is " + cell.role() + ". " : "";
      page.body().element("dt", cell.arm().label()).open("dd");
      page.body().text(role + executor.policySummary(cell.conditions()));
      page.body().element("small", " Policy / inference: " + cell.method()).close();
    }
    page.body().close();
  }

  private static String subtitle(Experiment experiment) {
    RunConditions first = experiment.cells().get(0);
    int cases = experiment.cases().size();
    String scope =
        cases > 1
            ? Plurals.count(cases, "case") + " of " + ReportText.list(experiment.axes())
            : first.network() + " · " + Plurals.count(first.rounds(), "round");
    String arms = Plurals.count(experiment.arms().size(), "arm");
    return String.join(" · ", arms, scope, experiment.protocol().draws());
  }

  private void cases() {
    page.section("From case to case");
    SweepHeatMaps.of(results, DETAILED_CASES).forEach(page::show);
    List<List<Integer>> groups = SweepTrendPlots.groups(experiment);
    for (int group = 0; group < Math.min(groups.size(), DETAILED_CASES); group++) {
      page.show(new SweepTrendPlots(results, groups.get(group)).figure("trends-" + (group + 1)));
    }
    page.section("Each case");
    for (int i = 0; i < Math.min(experiment.cases().size(), DETAILED_CASES); i++) {
      int caseIndex = i;
      page.fold(experiment.caseName(i), false, () -> oneOfMany(caseIndex));
    }
    if (experiment.cases().size() > DETAILED_CASES) {
      page.paragraph(
          "Only the first " + DETAILED_CASES + " cases are drawn. The tables above hold all.");
    }
  }

  private void oneOfMany(int caseIndex) {
    List<ArmResults> cells = results.cells(caseIndex);
    verdict(Verdict.of(cells), cells);
    detail(caseIndex, "case-" + (caseIndex + 1) + "-", text -> page.body().element("h3", text));
  }

  private void detail(int caseIndex, String prefix, Consumer<String> heading) {
    List<ArmResults> cells = results.cells(caseIndex);
    if (cells.size() > 1 && experiment.protocol().runs() > 1) {
      heading.accept("Paired differences");
      page.show(PairedDifferencePlot.of(prefix, cells));
      page.fold("All differences", false, () -> tables.differences(cells));
    }
    heading.accept("Over time");
    MetricCurves curves = new MetricCurves(cells);
    page.show(curves.all(prefix));
    if (prefix.isEmpty()) {
      ArmResults.shown(cells).forEach(metric -> page.keep(curves.one(metric)));
    }
    recorded(prefix, cells, heading);
    if (experiment.protocol().trace() != LinkTracing.NONE) {
      heading.accept("Map");
      maps(caseIndex, prefix, cells);
      heading.accept("Link by link");
      page.show(BeliefScatterPlot.of(prefix, cells));
      traces(prefix, cells);
    }
  }

  private void recorded(String prefix, List<ArmResults> cells, Consumer<String> heading) {
    List<RecordedSeries> names = ArmResults.recorded(cells);
    if (names.isEmpty()) {
      return;
    }
    heading.accept("Recorded numbers");
    page.show(new MetricCurves(cells).recorded(prefix, names));
    for (int i = 0; i < names.size() && traceFigures < TRACE_FIGURES; i++) {
      RecordedSeries name = names.get(i);
      LinkTracePlots.recorded(prefix + "recorded-links-" + (i + 1), cells, name)
          .ifPresent(figure -> sheet(name.title() + ", link by link", false, figure));
    }
  }

  private void maps(int caseIndex, String prefix, List<ArmResults> cells) {
    RunConditions first = cells.get(0).conditions();
    if (!cells.stream().allMatch(cell -> cell.conditions().sharesNetworkWith(first))) {
      page.paragraph("The arms run on different networks, so they have no common map.");
      return;
    }
    MapLayout layout = executor.scenario(experiment.spec(caseIndex, 0, 0)).layout();
    String none = "The file does not say which nodes its links join, so there is no map.";
    NetworkMap.of(layout, cells.get(0).firstRun().links().size())
        .ifPresentOrElse(
            map -> NetworkMap.COLOURINGS.forEach(each -> page.show(map.draw(prefix, cells, each))),
            () -> page.paragraph(none));
  }

  private void traces(String prefix, List<ArmResults> cells) {
    ArmResults leader = ArmResults.ranked(cells, Metric.UTILITY_GAP).get(0);
    for (ArmResults cell : cells) {
      if (traceFigures >= TRACE_FIGURES) {
        page.paragraph("The other traces are not drawn. " + ReportText.ALL_LINKS);
        return;
      }

      Figure figure = LinkTracePlots.of(prefix + "links-" + (cell.armIndex() + 1), cell, "");
      sheet("Belief, truth and load under " + ArmStyles.name(cell), cell.equals(leader), figure);
    }
  }

  private void sheet(String summary, boolean open, Figure figure) {
    traceFigures++;
    page.fold(summary, open, () -> page.show(figure));
  }

  private void settings() {
    Map<String, String> shared = new TreeMap<>(experiment.cells().get(0).settings());
    experiment.cells().forEach(cell -> shared.entrySet().retainAll(cell.settings().entrySet()));
    page.paragraph("All arms share: " + written(shared) + ".");
    List<List<String>> rows = new ArrayList<>();
    for (ArmResults cell : results.cells()) {
      Map<String, String> own = new TreeMap<>(cell.conditions().settings());
      own.keySet().removeAll(shared.keySet());
      String name = ArmStyles.name(cell) + ReportText.at(experiment.caseName(cell.caseIndex()));
      rows.add(List.of(name, written(own), written(ArmResults.counts(List.of(cell)))));
    }
    String caption =
        "What each arm ran, and what its services counted in all runs, such as updates that were skipped or clamped.";
    page.table(caption, List.of("arm", "own settings", "counted"), rows.stream());
  }

  private static String written(Map<String, ?> values) {
    StringJoiner text = new StringJoiner("; ").setEmptyValue("none");
    values.forEach((key, value) -> text.add(key + " " + value));
    return text.toString();
  }
}
