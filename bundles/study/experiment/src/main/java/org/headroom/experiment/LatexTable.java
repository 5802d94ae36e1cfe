package org.headroom.experiment;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** The first table of a report, as a {@code tabular} for a paper that uses booktabs. */
final class LatexTable {
  private LatexTable() {}

  static String of(Results results) {
    List<String> axes = results.experiment().axes();
    List<ScoreColumn> columns = ScoreColumn.of(results);
    SweepShape shape = new SweepShape(results);
    StringBuilder body = new StringBuilder();
    for (ArmResults cell : shape.rows()) {
      Stream<String> numbers = columns.stream().map(column -> column.text().apply(cell));
      body.append(row(shape.labels(cell), cell.arm().label(), numbers));
    }
    return """
        %% %s
        \\begin{tabular}{%s}
        \\toprule
        %s\\midrule
        %s\\bottomrule
        \\end{tabular}
        """
        .formatted(
            ScoreColumn.explanation(results),
            "l".repeat(axes.size() + 1) + "r".repeat(columns.size()),
            row(axes, "Arm", columns.stream().map(ScoreColumn::title)),
            body);
  }

  /** The empty group keeps a leading [ or * from being read as part of the line break before. */
  private static String row(List<String> labels, String arm, Stream<String> numbers) {
    return Stream.of(labels.stream(), Stream.of(arm), numbers)
        .flatMap(cells -> cells)
        .map(text -> text.codePoints().mapToObj(LatexTable::escape).collect(joining()))
        .collect(joining(" & ", "{}", " \\\\\n"));
  }

  private static String escape(int character) {
    return switch (character) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) character;
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<', '>', '|' -> "$" + (char) character + "$";
      case 'γ' -> "$\\gamma$";
      default -> Character.isISOControl(character) ? " " : Character.toString(character);
    };
  }
}
