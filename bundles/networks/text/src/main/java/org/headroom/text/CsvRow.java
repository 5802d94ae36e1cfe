package org.headroom.text;

import java.util.List;
import org.headroom.api.BadInputException;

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
    if (!has(column)) {
      throw new BadInputException("'" + column + "' is empty; fill it in or remove the row");
    }
    return text(column);
  }

  public double number(String column) {
    return RateParser.number(
        "'" + column + "'", CsvCells.withPoint(id(column), table::decimalMark));
  }

  public double alpha(String column) {
    return RateParser.alpha(CsvCells.withPoint(id(column), table::decimalMark));
  }

  /** A count, in which 1,000 and 1.000 can only be a thousand. */
  public double wholeNumber(String column) {
    return RateParser.number(
        "'" + column + "'",
        CsvCells.withPoint(id(column), number -> number.contains(",") ? "." : ","));
  }

  /** A bare rate takes the unit in its column's heading, where the network has units. */
  public double rate(String column, RateParser parser) {
    String rate = CsvCells.withPoint(id(column), table::decimalMark);
    return parser.read(
        "'" + column + "'",
        parser.unitsAllowed() && RateParser.isNumber(rate) ? rate + table.unit(column) : rate);
  }
}
