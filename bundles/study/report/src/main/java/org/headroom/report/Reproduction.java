package org.headroom.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.common.AtomicFile;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.CsvRows;
import org.headroom.experiment.Results;
import org.headroom.report.internal.plot.Markup;

/** The report that sets our runs of the paper's experiments beside what the paper says. */
public final class Reproduction {
  /** One claim of the paper at one spread of the prior, and whether our runs bear it out. */
  public record Check(
      String experiment, String paper, String spread, String ours, boolean agrees) {}

  private final Results links;
  private final Results errors;
  private final Results sizes;
  private final Results routes;
  private final HtmlPage page;
  private final List<String> spreads;
  private final List<MeanFieldSurfacePlots> surfaces;

  /** By what the paper says, the check at each spread. */
  private final Map<String, List<Check>> claims = new LinkedHashMap<>();

  /**
   * Checks the claims.
   *
   * @param parts the results of links, errors, sizes and routes, which all sweep the spreads first
   * @param meanField answers questions about the mean-field model, as the service of that name does
   */
  public Reproduction(List<Results> parts, UnaryOperator<Map<String, Double>> meanField) {
    links = parts.get(0);
    errors = parts.get(1);
    sizes = parts.get(2);
    routes = parts.get(3);
    String paper =
        "D'Aronco and Frossard, Online Resource Inference in Network Utility Maximization Problems";
    page =
        new HtmlPage(
            "The paper's experiments, rerun",
            paper + " · " + errors.experiment().protocol().draws());
    spreads = errors.experiment().cases().stream().map(labels -> labels.get(0)).toList();
    surfaces =
        spreads.stream().map(spread -> new MeanFieldSurfacePlots(meanField, spread)).toList();
    check("surfaces", spread -> PaperClaims.surfaces(surfaces.get(spread)));
    check("links", spread -> PaperClaims.links(links.cell(spread, 0)));
    check("errors", spread -> PaperClaims.errors(errors.cells(spread)));
    check("sizes", spread -> PaperClaims.sizes(cases(sizes, spread)));
    check("routes", spread -> PaperClaims.routes(cases(routes, spread)));
  }

  public List<Check> checks() {
    return claims.values().stream().flatMap(List::stream).toList();
  }

  /** The report and its tables, by their paths. */
  public Map<String, AtomicFile.Content> files(Map<String, String> software) {
    verdict();
    page.paragraph(
        "The paper states a prior whose standard deviation is 0.1 of its mean. Such a prior starts 8% off, which is below the 22% at which the paper's greedy policy ends, and the caption of its mean-field figure implies 0.34 instead. So each experiment is run at both spreads. Nothing was tuned to the paper's numbers.");
    part("Errors over time", "errors", errors, PaperFigures.errors(errors).stream());
    part("Network size", "sizes", sizes, Stream.of(PaperFigures.sizes(sizes)));
    part("Route length", "routes", routes, Stream.of(PaperFigures.routes(routes)));
    part("Link by link", "links", links, links.cells().stream().map(this::traces));
    page.section("The mean-field model");
    table("surfaces");
    surfaces.forEach(each -> page.show(each.figure()));
    page.section("Method");
    page.paragraph(
        "A number agrees if our mean is within a tenth of the paper's value or range; brackets hold the 95% interval of that mean. An order agrees if our means have it. The first steps are the first 100, and a correlation is strong from 0.5.");
    page.paragraph(
        "The paper's figures are known here only by the numbers in its text. It does not give its graphs or its weights. Each run here draws a new graph, where the paper keeps one for each size, and weights from 0.5 to 1.5. Each experiment's folder has a report of its own, with its settings, its counters and a manifest that reruns it.");
    page.metrics();
    Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
    files.put("surfaces.csv", CsvRows.file(rows -> MeanFieldSurfacePlots.table(surfaces, rows)));
    files.put("claims.csv", CsvRows.file(this::claims));
    files.putAll(page.finish(software));
    return files;
  }

  private void claims(CsvRows rows) {
    rows.add("experiment", "paper", "spread", "ours", "agrees");
    checks().forEach(at -> rows.add(at.experiment, at.paper, at.spread, at.ours, at.agrees));
  }

  private void check(String experiment, IntFunction<List<PaperClaim>> atSpread) {
    for (int i = 0; i < spreads.size(); i++) {
      for (PaperClaim claim : atSpread.apply(i)) {
        Check check =
            new Check(experiment, claim.says(), spreads.get(i), claim.ours(), claim.agrees());
        claims.computeIfAbsent(claim.says(), says -> new ArrayList<>()).add(check);
      }
    }
  }

  private void verdict() {
    List<String> tallies = new ArrayList<>();
    for (int spread : IntStream.range(0, spreads.size()).toArray()) {
      long held = claims.values().stream().filter(checks -> checks.get(spread).agrees()).count();
      tallies.add(held + (spread == 0 ? " hold" : "") + " at spread " + spreads.get(spread));
    }
    String methods =
        "Greedy aims each link at the capacity that it believes. The mean field is the paper's optimal learning: a few links probe while the others hold back, and a larger γ gives more weight to later rounds.";
    String terms =
        "eLinks is the error in the capacities, and eUsers that in the flows' rates. The spread is how uncertain a capacity is at the start.";
    List<Map.Entry<String, String>> findings =
        new ArrayList<>(List.of(Map.entry("Methods", methods), Map.entry("Terms", terms)));
    String topic = "Differs at " + spreads.get(0);
    for (List<Check> checks : claims.values()) {
      Check first = checks.get(0);
      if (!first.agrees()) {
        findings.add(Map.entry(topic, "Paper: %s Here: %s.".formatted(first.paper, first.ours)));
        topic = "";
      }
    }
    String headline = "Of the paper's %d claims, %s.";
    page.verdict(headline.formatted(claims.size(), ReportText.list(tallies)), findings);
  }

  private void part(String heading, String key, Results results, Stream<Figure> figures) {
    page.section(heading);
    page.paragraph(results.experiment().protocol().description());
    table(key);
    figures.forEach(page::show);
    page.fold("All metrics", false, new ScoreTables(page, results)::means);
  }

  private void table(String experiment) {
    List<String> header = new ArrayList<>(List.of("the paper says"));
    spreads.forEach(spread -> header.add("here, at spread " + spread));
    Stream<List<Object>> rows =
        claims.values().stream()
            .filter(checks -> checks.get(0).experiment().equals(experiment))
            .map(Reproduction::row);
    page.table("The paper beside our runs.", header, rows);
  }

  private static List<Object> row(List<Check> checks) {
    List<Object> row = new ArrayList<>(List.of(checks.get(0).paper()));
    for (Check check : checks) {
      String word = check.agrees() ? "agrees" : "differs";
      row.add(new Markup().element("span", word, "class", word).text(" " + check.ours()));
    }
    return row;
  }

  private Figure traces(ArmResults cell) {
    String spread = spreads.get(cell.caseIndex());
    return LinkTracePlots.of("links-spread-" + spread, cell, "spread " + spread);
  }

  private static List<List<ArmResults>> cases(Results results, int spread) {
    List<Integer> cases = SweepTrendPlots.groups(results.experiment()).get(spread);
    return cases.stream().map(results::cells).toList();
  }
}
