package org.headroom.topology.internal.text;

import java.util.List;
import org.headroom.api.BadInputException;

/** One row of a sheet, read by column name. */
public final class Row {
  private final Sheet sheet;
  private final List<String> cells;
  private final int line;

  Row(Sheet sheet, List<String> cells, int line) {
    this.sheet = sheet;
    this.cells = cells;
    this.line = line;
  }

  public int line() {
    return line;
  }

  /** The cell; empty if the row or the table lacks it. */
  public String text(String column) {
    int position = sheet.position(column);
    return position < 0 || position >= cells.size() ? "" : cells.get(position);
  }

  public boolean has(String column) {
    return !text(column).isEmpty();
  }

  public String id(String column) {
    if (!has(column)) {
      throw new BadInputException("'" + column + "' is empty; fill it in or remove the row");
    }
    return text(column);
  }

  public double number(String column) {
    return Rates.number("'" + column + "'", Cells.withPoint(id(column), sheet::decimalMark));
  }

  /** A count, in which 1,000 and 1.000 can only be a thousand. */
  public double wholeNumber(String column) {
    return Rates.number(
        "'" + column + "'",
        Cells.withPoint(id(column), number -> number.contains(",") ? "." : ","));
  }

  /** A bare rate takes the unit in its column's heading, where the network has units. */
  public double rate(String column, Rates rates) {
    String rate = Cells.withPoint(id(column), sheet::decimalMark);
    return rates.read(
        "'" + column + "'",
        rates.unitsAllowed() && Rates.isNumber(rate) ? rate + sheet.unit(column) : rate);
  }
}
