package org.headroom.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The first rows of a text, split roughly, to tell what kind of table it is.
 *
 * @param lines for each row, how many lines stand above it
 * @param whole whether these are all the rows
 */
public record CsvSample(
    DecodedText text, char separator, List<List<String>> rows, List<Integer> lines, boolean whole) {
  private static final int MOST_ROWS = 2000;

  /** A sample for each separator that splits some row. Comments and empty rows are left out. */
  public static List<CsvSample> of(DecodedText text) {
    List<String> all = text.head().lines().toList();
    // The head's last line may be cut short.
    int complete =
        Math.min(MOST_ROWS, text.fitsInHead() ? all.size() : Math.max(1, all.size() - 1));
    boolean whole = text.fitsInHead() && complete == all.size();
    List<CsvSample> samples = new ArrayList<>();
    for (char separator : CsvHeader.SEPARATORS) {
      List<List<String>> rows = new ArrayList<>();
      List<Integer> lines = new ArrayList<>();
      for (int line = 0; line < complete; line++) {
        List<String> cells = CsvHeader.split(all.get(line), separator);
        boolean comment = cells.get(0).startsWith("#") || cells.get(0).startsWith("//");
        if (!comment && !isSeparatorLine(all.get(line)) && width(cells) > 0) {
          rows.add(cells);
          lines.add(line);
        }
      }
      if (rows.stream().anyMatch(row -> row.size() > 1)) {
        samples.add(new CsvSample(text, separator, rows, lines, whole));
      }
    }
    return samples;
  }

  /** Whether a cell is a number in any notation, a rate, or a mark for a missing one. */
  public static boolean isValue(String cell) {
    return RateParser.isMissing(cell)
        || (cell.length() < 40
            && (cell.matches("[+-]?\\.?\\d[\\d.,'\\h]*([eE][+-]?\\d+)?")
                || !Double.isNaN(RateParser.withUnit(cell.replace(',', '.')))));
  }

  /** How many cells a row has, without the empty ones that spreadsheets leave at the end. */
  public static int width(List<String> row) {
    int width = row.size();
    while (width > 0 && row.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Excel's way to name the separator, in a line above the table. */
  public static boolean isSeparatorLine(String line) {
    return line.length() <= 5 && line.startsWith("sep=");
  }

  public List<String> first() {
    return rows.get(0);
  }

  /** The table that starts at the first row, under headings that it does not have itself. */
  public CsvTable table(CsvColumns columns, List<String> headings, Consumer<String> notes) {
    return new CsvTable(text, new CsvHeader(separator, lines.get(0) - 1, headings), columns, notes);
  }

  /** This sample without its first rows, such as a title. */
  public CsvSample from(int row) {
    return new CsvSample(
        text, separator, rows.subList(row, rows.size()), lines.subList(row, lines.size()), whole);
  }
}
