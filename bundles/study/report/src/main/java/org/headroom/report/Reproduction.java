package org.headroom.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.headroom.common.AtomicFile;
import org.headroom.experiment.CsvRows;
import org.headroom.experiment.Results;
import org.headroom.report.internal.PaperPage;

/**
 * The results of the shipped experiments that rerun the paper. Each sweeps the same spreads first.
 *
 * @param meanField answers questions about the mean-field model, as the service of that name does
 */
public record Reproduction(
    Results links,
    Results errors,
    Results sizes,
    Results routes,
    UnaryOperator<Map<String, Double>> meanField) {
  /** One claim of the paper at one spread, and whether our runs bear it out. */
  public record Check(
      String experiment, String paper, String spread, String ours, boolean agrees) {}

  /** The checks, and the files of the report by their paths. */
  public record Findings(List<Check> checks, Map<String, AtomicFile.Content> files) {}

  public Findings findings(Map<String, String> software) {
    PaperPage page = new PaperPage(this);
    List<Check> checks = page.checks();
    Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
    files.put("surfaces.csv", page.surfaceTable());
    files.put(
        "claims.csv",
        CsvRows.file(
            rows -> {
              rows.add("experiment", "paper", "spread", "ours", "agrees");
              checks.forEach(
                  check ->
                      rows.add(
                          check.experiment(),
                          check.paper(),
                          check.spread(),
                          check.ours(),
                          check.agrees()));
            }));
    files.putAll(page.report(software).files());
    return new Findings(checks, files);
  }
}
