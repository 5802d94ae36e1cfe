package org.headroom.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.headroom.common.AtomicFile;
import org.headroom.experiment.CsvRows;
import org.headroom.experiment.Results;
import org.headroom.report.internal.PaperClaim;
import org.headroom.report.internal.PaperPage;

/**
 * The paper's claims beside our runs.
 *
 * @param files the report and its tables, by their paths
 */
public record Reproduction(List<Check> checks, Map<String, AtomicFile.Content> files) {
  /** One claim of the paper at one spread, and whether our runs bear it out. */
  public record Check(
      String experiment, String paper, String spread, String ours, boolean agrees) {}

  /**
   * Checks the claims.
   *
   * @param parts the results of links, errors, sizes and routes, which all sweep the same spreads
   *     first
   * @param meanField answers questions about the mean-field model, as the service of that name does
   */
  public static Reproduction of(
      List<Results> parts,
      UnaryOperator<Map<String, Double>> meanField,
      Map<String, String> software) {
    PaperPage page = new PaperPage(parts, meanField);
    List<Check> checks = new ArrayList<>();
    for (Map.Entry<String, List<List<PaperClaim>>> part : page.claims().entrySet()) {
      for (List<PaperClaim> claim : part.getValue()) {
        for (int i = 0; i < claim.size(); i++) {
          PaperClaim at = claim.get(i);
          checks.add(
              new Check(part.getKey(), at.says(), page.spreads().get(i), at.ours(), at.agrees()));
        }
      }
    }
    Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
    files.put("surfaces.csv", page.surfaceTable());
    files.put(
        "claims.csv",
        CsvRows.file(
            rows -> {
              rows.add("experiment", "paper", "spread", "ours", "agrees");
              checks.forEach(
                  at -> rows.add(at.experiment, at.paper, at.spread, at.ours, at.agrees));
            }));
    files.putAll(Report.of(page.write(software)).files());
    return new Reproduction(checks, files);
  }
}
