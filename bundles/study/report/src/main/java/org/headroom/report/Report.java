package org.headroom.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.common.AtomicFile;
import org.headroom.experiment.Frontier;
import org.headroom.experiment.ResultFolder;
import org.headroom.experiment.Results;
import org.headroom.experiment.ResultsManifest;
import org.headroom.experiment.RunExecutor;
import org.headroom.report.internal.HtmlPage;
import org.headroom.report.internal.StudyPage;
import org.headroom.report.internal.plot.SvgToPdf;

/**
 * A report. The same results always give the same bytes.
 *
 * @param html one page that works offline and holds no script
 * @param figures each figure as an SVG file, by its file name
 */
public record Report(String html, Map<String, String> figures) {
  public Report {
    figures = Collections.unmodifiableMap(new TreeMap<>(figures));
  }

  /**
   * The report of a comparison or a sweep.
   *
   * @param byRisk the frontier of the default; it may be empty
   * @param executor draws the networks again, for the maps
   */
  public static Report of(
      Results results, Frontier byRisk, ResultsManifest manifest, RunExecutor executor) {
    return of(StudyPage.of(results, byRisk, manifest.software(), executor));
  }

  static Report of(HtmlPage page) {
    return new Report(page.html(), page.figures());
  }

  /** The page, and the figures as SVG and PDF, by their paths in a folder of results. */
  public Map<String, AtomicFile.Content> files() {
    Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
    figures.forEach(
        (name, svg) -> {
          files.put(ResultFolder.FIGURES + "/" + name, AtomicFile.text(svg));
          files.put(
              ResultFolder.FIGURES + "/" + name.replaceFirst("svg$", "pdf"),
              out -> out.write(SvgToPdf.convert(svg)));
        });
    files.put(ResultFolder.REPORT, AtomicFile.text(html));
    return files;
  }
}
