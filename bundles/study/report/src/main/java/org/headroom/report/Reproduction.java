package org.headroom.report;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.headroom.common.AtomicFile;
import org.headroom.experiment.Results;
import org.headroom.report.internal.PaperPage;

/**
 * The paper's claims beside our runs.
 *
 * @param files the report and its tables, by their paths
 */
public record Reproduction(List<Check> checks, Map<String, AtomicFile.Content> files) {
  /** One claim of the paper at one spread of the prior, and whether our runs bear it out. */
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
    List<Check> checks =
        page.checks().stream()
            .map(at -> new Check(at.experiment(), at.paper(), at.spread(), at.ours(), at.agrees()))
            .toList();
    return new Reproduction(checks, page.write(software));
  }
}
