package org.headroom.text;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What spreadsheets do to a cell, and how to undo it. */
public final class CsvCells {
  private static final Pattern FORMULA = Pattern.compile("'*+[=+@-].*", Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("([+-]?[\\d.,](?:[\\d.,]|[\\h'’](?=\\d{3}(?!\\d))){0,60})(.*)");
  private static final Pattern TWO_WAYS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[.,]\\d{2,3})*[.,]\\d{3}");

  private CsvCells() {}

  static String clean(String field) {
    String cell = Ids.trim(field);
    if (cell.startsWith("'") && FORMULA.matcher(cell).matches()) {
      return cell.substring(1);
    }
    // A space after the separator hides the quotes from the parser; ="007" keeps leading zeros.
    int open =
        cell.startsWith("=\"") ? 2 : cell.startsWith("\"") && !field.startsWith("\"") ? 1 : 0;
    return open > 0 && cell.length() > open && cell.endsWith("\"")
        ? cell.substring(open, cell.length() - 1)
        : cell;
  }

  /** The decimal mark that this cell shows beyond doubt; empty if it shows none. */
  static String decimalMark(String cell) {
    Matcher parts = NUMBER.matcher(cell);
    if (!parts.matches()) {
      return "";
    }
    String digits = parts.group(1);
    int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    boolean exponent = parts.group(2).startsWith("e") || parts.group(2).startsWith("E");
    if (last < 0 || (!exponent && TWO_WAYS.matcher(digits).matches())) {
      return "";
    }
    char mark = digits.charAt(last);
    boolean repeated = digits.indexOf(mark) != last;
    return repeated == (mark == '.') ? "," : ".";
  }

  /**
   * A number with a decimal point and no grouping, and whatever follows it.
   *
   * @param tableMark gives the table's decimal mark for a number that does not show its own
   */
  static String withPoint(String cell, UnaryOperator<String> tableMark) {
    if (RateParser.isDecimal(cell)
        && (cell.length() < 5 || cell.charAt(cell.length() - 4) != '.')) {
      return cell;
    }
    Matcher parts = NUMBER.matcher(cell.replace('−', '-'));
    if (!parts.matches()) {
      return cell;
    }
    String digits = parts.group(1);
    String mark = decimalMark(parts.group());
    if (mark.isEmpty() && TWO_WAYS.matcher(digits).matches()) {
      mark = tableMark.apply(digits);
      String asCount = digits.replaceAll("[.,]", "");
      checkInput(
          !mark.isEmpty(),
          "'%s' may mean %s or a fraction; write %s or %s0",
          cell,
          asCount,
          asCount,
          digits);
    }
    int point = mark.isEmpty() ? -1 : digits.lastIndexOf(mark);
    String whole = point < 0 ? digits : digits.substring(0, point);
    if ((whole.contains(".") || whole.contains(",")) && !GROUPED.matcher(whole).matches()) {
      return cell;
    }
    StringBuilder plain = new StringBuilder();
    whole.chars().filter(c -> Character.isDigit(c) || c == '-').forEach(plain::appendCodePoint);
    return plain + (point < 0 ? "" : "." + digits.substring(point + 1)) + parts.group(2);
  }
}
