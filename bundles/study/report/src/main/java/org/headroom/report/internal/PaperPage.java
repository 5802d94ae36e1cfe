package org.headroom.report.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.common.AtomicFile;
import org.headroom.common.Plurals;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.ExperimentProtocol;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunStatistic;
import org.headroom.report.internal.plot.Markup;
import org.headroom.simulation.Metric;

/** The report that sets our runs of the paper's experiments beside what the paper says. */
public final class PaperPage {
  private final Results links;
  private final Results errors;
  private final Results sizes;
  private final Results routes;
  private final HtmlPage page;
  private final List<String> spreads;
  private final List<MeanFieldSurfacePlots> surfaces;
  private final Map<String, List<List<PaperClaim>>> claims = new LinkedHashMap<>();

  public PaperPage(List<Results> parts, UnaryOperator<Map<String, Double>> meanField) {
    links = parts.get(0);
    errors = parts.get(1);
    sizes = parts.get(2);
    routes = parts.get(3);
    ExperimentProtocol protocol = errors.experiment().protocol();
    page =
        new HtmlPage(
            "The paper's experiments, rerun",
            "D'Aronco and Frossard, Online Resource Inference in Network Utility Maximization Problems · %s from seed %s"
                .formatted(Plurals.count(protocol.runs(), "run"), protocol.seed()));
    spreads = errors.experiment().cases().stream().map(labels -> labels.get(0)).toList();
    surfaces =
        spreads.stream().map(spread -> new MeanFieldSurfacePlots(meanField, spread)).toList();
    check("surfaces", spread -> PaperClaims.surfaces(surfaces.get(spread)));
    check("links", spread -> PaperClaims.links(links.cell(spread, 0)));
    check("errors", spread -> PaperClaims.errors(errors.cells(spread)));
    check("sizes", spread -> PaperClaims.sizes(cases(sizes, spread)));
    check("routes", spread -> PaperClaims.routes(cases(routes, spread)));
  }

  /** By the experiment that checks them, each claim at each spread. */
  public Map<String, List<List<PaperClaim>>> claims() {
    return claims;
  }

  public List<String> spreads() {
    return spreads;
  }

  public AtomicFile.Content surfaceTable() {
    return MeanFieldSurfacePlots.table(surfaces);
  }

  public HtmlPage write(Map<String, String> software) {
    verdict().write(page.body());
    page.paragraph(
        "The paper states a prior whose standard deviation is 0.1 of its mean. Such a prior starts 8% off, which is below the 22% at which the paper's greedy policy ends, and the caption of its mean-field figure implies 0.34 instead. So each experiment is run at both spreads. Nothing was tuned to the paper's numbers.");
    part(
        "Errors over time",
        "errors",
        errors,
        List.of(PaperFigures.errors(errors), PaperFigures.congestion(errors)));
    part("Network size", "sizes", sizes, List.of(PaperFigures.sizes(sizes)));
    part("Route length", "routes", routes, List.of(PaperFigures.routes(routes)));
    part(
        "Link by link",
        "links",
        links,
        IntStream.range(0, spreads.size()).mapToObj(this::traces).toList());
    page.section("The mean-field model");
    table("surfaces");
    surfaces.forEach(each -> page.show(each.figure()));
    page.section("Method");
    page.paragraph(
        "A number agrees if our mean is within a tenth of the paper's value or range; brackets hold the 95% interval of that mean. An order agrees if our means have it. The first steps are the first 100, and a correlation is strong from 0.5.");
    page.paragraph(
        "The paper's figures are known here only by the numbers in its text. It does not give its graphs or its weights. Each run here draws a new graph, where the paper keeps one for each size, and weights from 0.5 to 1.5. Each experiment's folder has a report of its own, with its settings, its counters and a manifest that reruns it.");
    ReportAppendix.metrics(page);
    ReportAppendix.software(page, software);
    return page;
  }

  private void check(String experiment, IntFunction<List<PaperClaim>> atSpread) {
    List<List<PaperClaim>> bySpread =
        IntStream.range(0, spreads.size()).mapToObj(atSpread).toList();
    claims.put(
        experiment,
        IntStream.range(0, bySpread.get(0).size())
            .mapToObj(i -> bySpread.stream().map(all -> all.get(i)).toList())
            .toList());
  }

  private VerdictBox verdict() {
    List<List<PaperClaim>> all = claims.values().stream().flatMap(List::stream).toList();
    List<VerdictBox.Finding> findings = new ArrayList<>();
    List<String> tallies = new ArrayList<>();
    for (int i = 0; i < spreads.size(); i++) {
      int spread = i;
      tallies.add(
          all.stream().filter(claim -> claim.get(spread).agrees()).count()
              + (i == 0 ? " hold" : "")
              + " at spread "
              + spreads.get(i));
      List<ArmResults> arms = errors.cells(i);
      BiFunction<Integer, Metric, String> last =
          (arm, metric) ->
              ReportText.percent(arms.get(arm).summary(RunStatistic.FINAL, metric).mean());
      String text =
          "Greedy ends %s off on capacities (the paper: %s) and %s off on rates (%s). The mean field at γ = 0.995 ends %s off on capacities (%s) and %s off on rates (%s).";
      findings.add(
          new VerdictBox.Finding(
              "Spread " + spreads.get(i),
              text.formatted(
                  last.apply(0, Metric.E_LINKS),
                  PaperClaims.GREEDY_LINKS,
                  last.apply(0, Metric.E_USERS),
                  PaperClaims.GREEDY_USERS,
                  last.apply(PaperClaims.ARMS - 1, Metric.E_LINKS),
                  PaperClaims.LEARNING_LINKS,
                  last.apply(PaperClaims.ARMS - 1, Metric.E_USERS),
                  PaperClaims.PATIENT_USERS)));
    }
    List<PaperClaim> differing =
        all.stream().map(claim -> claim.get(0)).filter(claim -> !claim.agrees()).toList();
    for (PaperClaim claim : differing) {
      findings.add(
          new VerdictBox.Finding(
              claim.equals(differing.get(0)) ? "Differs at " + spreads.get(0) : "",
              "Paper: %s Here: %s.".formatted(claim.says(), claim.ours())));
    }
    return new VerdictBox(
        "Of the paper's %d claims, %s.".formatted(all.size(), ReportText.list(tallies)), findings);
  }

  private void part(String heading, String key, Results results, List<Figure> figures) {
    page.section(heading);
    page.paragraph(results.experiment().protocol().description());
    table(key);
    figures.forEach(page::show);
    page.fold("All metrics", false, () -> ScoreTables.means(page, results));
  }

  private void table(String key) {
    List<String> header =
        Stream.concat(
                Stream.of("the paper says"),
                spreads.stream().map(spread -> "here, at spread " + spread))
            .toList();
    page.startTable("The paper beside our runs.", header.size(), header);
    for (List<PaperClaim> claim : requireNonNull(claims.get(key))) {
      Markup row = page.body().open("tr").element("td", claim.get(0).says(), "class", "text claim");
      for (PaperClaim outcome : claim) {
        String word = outcome.agrees() ? "agrees" : "differs";
        row.open("td", "class", "text outcome")
            .element("span", word, "class", word)
            .text(" " + outcome.ours())
            .close();
      }
      row.close();
    }
    page.endTable();
  }

  private Figure traces(int spread) {
    Figure figure = LinkTracePlots.of("links-spread-" + spreads.get(spread), links.cell(spread, 0));
    String caption = "Spread " + spreads.get(spread) + ". " + figure.caption();
    return new Figure(figure.name(), caption, figure.svg(), false);
  }

  private static List<List<ArmResults>> cases(Results results, int spread) {
    List<Integer> cases = SweepTrendPlots.groups(results.experiment()).get(spread);
    return cases.stream().map(results::cells).toList();
  }
}
