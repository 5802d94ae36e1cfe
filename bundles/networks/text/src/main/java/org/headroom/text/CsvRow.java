package org.headroom.text;

import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.quote;

import java.util.List;

/** One row of a table, read by column name. */
public record CsvRow(CsvTable table, List<String> cells, int line) {
  public int size() {
    return cells.size();
  }

  /** The cell; empty if the row or the table lacks it. */
  public String text(String column) {
    int position = table.position(column);
    return position < 0 || position >= cells.size() ? "" : cells.get(position);
  }

  public boolean has(String column) {
    return !text(column).isEmpty();
  }

  /** Whether the cell is neither empty nor a mark such as NaN. */
  public boolean hasNumber(String column) {
    return !RateParser.isMissing(text(column));
  }

  public String id(String column) {
    checkInput(has(column), "'%s' is empty; fill it in or remove the row", column);
    return text(column);
  }

  public double number(String column) {
    return RateParser.number(quote(column), withPoint(column));
  }

  public double alpha(String column) {
    return RateParser.alpha(withPoint(column));
  }

  /** A count, in which 1,000 and 1.000 can only be a thousand. */
  public double wholeNumber(String column) {
    String count = CsvCells.withPoint(id(column), number -> number.contains(",") ? "." : ",");
    return RateParser.number(quote(column), count);
  }

  /** A bare rate takes the unit in its column's heading, where the network has units. */
  public double rate(String column, RateParser parser) {
    String rate = withPoint(column);
    boolean bare = parser.unitsAllowed() && RateParser.isNumber(rate);
    return parser.read(quote(column), bare ? rate + table.unit(column) : rate);
  }

  private String withPoint(String column) {
    return CsvCells.withPoint(id(column), table::decimalMark);
  }
}
