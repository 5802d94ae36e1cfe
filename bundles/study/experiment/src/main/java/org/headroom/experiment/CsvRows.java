package org.headroom.experiment;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.headroom.common.AtomicFile;

/** Rows of CSV in which numbers keep all their bits and a user's text stays text. */
public final class CsvRows {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  private final CsvWriter csv;

  private final List<?> start;

  private CsvRows(CsvWriter csv, List<?> start) {
    this.csv = csv;
    this.start = start;
  }

  public static AtomicFile.Content file(Consumer<CsvRows> rows) {
    return out -> {
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
      rows.accept(new CsvRows(csv, List.of()));
      csv.flush();
    };
  }

  /** Rows that all start with these fields. */
  CsvRows after(Object... fields) {
    return new CsvRows(csv, List.of(fields));
  }

  /** Writes a row. A list among the fields is spread out; a number that is not finite is empty. */
  public void add(Object... fields) {
    List<String> row = new ArrayList<>();
    spread(List.of(start, Arrays.asList(fields)), row);
    csv.writeRecord(row);
  }

  private static void spread(List<?> fields, List<String> row) {
    for (Object field : fields) {
      if (field instanceof List<?> list) {
        spread(list, row);
      } else if (field instanceof Double number) {
        row.add(Double.isFinite(number) ? NumberOutput.toString(number, true) : "");
      } else {
        row.add(inert(String.valueOf(field)));
      }
    }
  }

  /** A spreadsheet runs a field that starts like a formula, unless an apostrophe comes first. */
  private static String inert(String text) {
    String head = text.stripLeading();
    boolean formula =
        !head.isEmpty() && "=+-@".indexOf(head.charAt(0)) >= 0 && !NUMBER.matcher(text).matches();
    return formula ? "'" + text : text;
  }
}
