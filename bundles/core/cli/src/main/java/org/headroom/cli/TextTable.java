package org.headroom.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** Aligned columns for a terminal: the first few hold text, the others numbers. */
public final class TextTable {
  /** How many rows of a long table are shown without {@code --all}. */
  private static final int ROWS = 50;

  private final int textColumns;
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(int textColumns, String... header) {
    this.textColumns = textColumns;
    row(header);
  }

  /** A number to five digits, without an exponent while that is easy to read. */
  public static String number(double value) {
    double size = Math.abs(value);
    if (value == 0 || (size >= 1e-4 && size < 1e7)) {
      return new BigDecimal(value).round(new MathContext(5)).stripTrailingZeros().toPlainString();
    }
    return String.format(Locale.ROOT, "%.4e", value);
  }

  /** A rate to five digits, with a unit if the network's rates have them. */
  public static String rate(double rate, boolean units) {
    if (!units) {
      return number(rate);
    }
    int power = Math.max(0, Math.min(4, (int) Math.floor(Math.log10(rate * 1.00001) / 3)));
    return number(rate / Math.pow(1000, power))
        + " "
        + List.of("", "k", "M", "G", "T").get(power)
        + "bps";
  }

  public TextTable row(String... cells) {
    rows.add(Arrays.stream(cells).map(Console::printable).toList());
    return this;
  }

  /** Prints the first of these rows, or all, and an empty line. */
  public void print(Console console, int count, boolean all, IntFunction<List<String>> row) {
    int shown = all ? count : Math.min(count, ROWS);
    for (int i = 0; i < shown; i++) {
      row(row.apply(i).toArray(String[]::new));
    }
    print(console.out());
    if (shown < count) {
      console.println("... and " + (count - shown) + " more; --all or --json shows them");
    }
    console.println("");
  }

  public void print(PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.append(column < textColumns ? cell + padding : padding + cell).append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
    out.flush();
  }
}
