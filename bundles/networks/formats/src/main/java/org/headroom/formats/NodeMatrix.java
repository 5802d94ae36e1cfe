package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.text.CsvColumns;
import org.headroom.text.CsvRow;
import org.headroom.text.CsvSample;
import org.headroom.text.CsvTable;
import org.headroom.text.DecodedText;
import org.headroom.text.IdIndex;
import org.headroom.text.RateParser;

/**
 * A table with a row for each source and a column for each target. Without a header, nodes are
 * numbered from 0.
 *
 * @param sample starts at the header, or at the first row if there is none
 */
record NodeMatrix(CsvSample sample, boolean labelled) {
  private static final int MOST_TITLE_ROWS = 5;

  /** A cell that holds a number. Its side is negative above the diagonal, and positive below. */
  record Cell(String from, String to, int side, CsvRow row, String column) {}

  /** With {@code square}, each row's name must be a column's too. */
  static Optional<NodeMatrix> find(DecodedText text, boolean square) {
    for (CsvSample sample : CsvSample.of(text)) {
      for (int title = 0; title < Math.min(MOST_TITLE_ROWS, sample.rows().size() - 1); title++) {
        if (isLabelled(sample.from(title), square)) {
          return Optional.of(new NodeMatrix(sample.from(title), true));
        }
        if (sample.rows().get(title).stream().filter(cell -> !cell.isEmpty()).count() > 1) {
          break;
        }
      }
      if (isBare(sample)) {
        return Optional.of(new NodeMatrix(sample, false));
      }
    }
    return Optional.empty();
  }

  private static boolean isLabelled(CsvSample sample, boolean square) {
    List<String> header = sample.first();
    List<List<String>> rows = sample.rows().subList(1, sample.rows().size());
    int width = rows.get(0).size();
    // R leaves out the corner, and so does any table that spaces separate.
    boolean noCorner = header.size() == width - 1;
    Set<String> targets = new HashSet<>(header.subList(noCorner ? 0 : 1, header.size()));
    Set<String> sources = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
    return targets.size() > 1
        && (noCorner || header.size() == width)
        && sources.size() == rows.size()
        && rows.get(0).stream().skip(1).allMatch(CsvSample::isValue)
        && (targets.containsAll(sources)
            ? isNamedCorner(header, rows, noCorner)
            : !noCorner && header.get(0).isEmpty() && !square);
  }

  /** A list of numbered edges can look like this by chance, unless the corner is no number. */
  private static boolean isNamedCorner(
      List<String> header, List<List<String>> rows, boolean noCorner) {
    return noCorner
        ? rows.size() > 1 && header.get(0).equals(rows.get(0).get(0))
        : header.get(0).isEmpty() || (rows.size() > 1 && !RateParser.isNumber(header.get(0)));
  }

  /** Numbers with zeros on the diagonal. Up to three columns could be edges, unless symmetric. */
  private static boolean isBare(CsvSample sample) {
    List<List<String>> rows = sample.rows();
    int size = rows.get(0).size();
    if (size < 3
        || rows.size() > size
        || (sample.whole() && rows.size() != size)
        || rows.stream().anyMatch(row -> row.size() != size)
        || !rows.get(0).stream().limit(100).allMatch(CsvSample::isValue)) {
      return false;
    }
    IntPredicate mirrored =
        i -> IntStream.range(0, i).allMatch(j -> rows.get(i).get(j).equals(rows.get(j).get(i)));
    return IntStream.range(0, rows.size())
            .allMatch(i -> isZero(rows.get(i).get(i)) && (size > 3 || mirrored.test(i)))
        || (size == 3 && rows.get(0).get(0).matches("0\\.0+(e\\+00)"));
  }

  static boolean isZero(String cell) {
    return RateParser.isMissing(cell) || cell.matches("[+-]?0*+[.,]?0*+([eE][+-]?\\d++)?");
  }

  /** Visits the nodes as they are named, and each cell that holds a number. */
  void forEach(Consumer<String> nodes, Consumer<Cell> visitor, Consumer<String> notes) {
    int first = labelled ? 1 : 0;
    int width = sample.rows().get(first).size();
    List<String> columns =
        IntStream.rangeClosed(1, width).mapToObj(column -> "column" + column).toList();
    IdIndex targets = new IdIndex("column");
    IdIndex sources = new IdIndex("row");
    if (!labelled) {
      IntStream.range(0, width).forEach(node -> targets.add(String.valueOf(node)));
      targets.ids().forEach(nodes);
    }
    CsvTable table =
        sample.table(new CsvColumns("", columns.toArray(String[]::new)), columns, notes);
    table.forEachRow(
        row -> {
          if (targets.ids().isEmpty()) {
            int corner = sample.first().size() - (width - 1);
            columns.subList(corner, corner + width - 1).stream()
                .takeWhile(row::has)
                .forEach(column -> targets.add(row.id(column)));
            checkInput(!targets.ids().isEmpty(), "the first column has no name; add it");
            targets.ids().forEach(nodes);
            return;
          }
          String from = labelled ? row.id(columns.get(0)) : String.valueOf(sources.ids().size());
          sources.add(from);
          nodes.accept(from);
          List<String> to = targets.ids();
          int diagonal = targets.find(from) < 0 ? width : targets.find(from);
          checkInput(
              row.size() >= first + to.size(),
              "the row is shorter than the others; give a cell for each column");
          for (int i = 0; i < width - first; i++) {
            String column = columns.get(first + i);
            if (row.hasNumber(column)) {
              checkInput(i < to.size(), "a column has no name; add it to the first row");
              visitor.accept(new Cell(from, to.get(i), diagonal - i, row, column));
            }
          }
        });
    checkInput(
        labelled || sources.ids().size() == width,
        "the matrix has %s rows and %s columns; make it square, or say with --columns what the values of these edges are",
        sources.ids().size(),
        width);
  }
}
