package org.headroom.report;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.headroom.common.AtomicFile;
import org.headroom.experiment.Frontier;
import org.headroom.experiment.ResultFolder;
import org.headroom.experiment.Results;
import org.headroom.experiment.ResultsManifest;
import org.headroom.experiment.RunExecutor;
import org.headroom.report.internal.StudyPage;

/**
 * A report. The same results always give the same bytes.
 *
 * @param files by their paths in a folder of results: the figures, and one page that works offline
 *     and holds no script
 */
public record Report(Map<String, AtomicFile.Content> files) {
  /**
   * The report of a comparison or a sweep.
   *
   * @param byRisk the frontier of the default; it may be empty
   * @param executor draws the networks again, for the maps
   */
  public static Report of(
      Results results, Frontier byRisk, ResultsManifest manifest, RunExecutor executor) {
    return new Report(new StudyPage(results, executor).write(byRisk, manifest.software()).files());
  }

  public AtomicFile.Content page() {
    return requireNonNull(files.get(ResultFolder.REPORT));
  }
}
