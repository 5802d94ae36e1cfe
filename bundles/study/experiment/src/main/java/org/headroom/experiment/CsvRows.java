package org.headroom.experiment;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.headroom.common.AtomicFile;

/** Rows of CSV in which numbers keep all their bits and a user's text stays text. */
public interface CsvRows {
  /** Writes a row. A list among the fields is spread out; a number that is not finite is empty. */
  void add(Object... fields);

  static AtomicFile.Content file(Consumer<CsvRows> rows) {
    return out -> {
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
      rows.accept(fields -> csv.writeRecord(spread(Arrays.asList(fields), new ArrayList<>())));
      csv.flush();
    };
  }

  private static List<String> spread(List<?> fields, List<String> row) {
    for (Object field : fields) {
      if (field instanceof List<?> list) {
        spread(list, row);
      } else if (field instanceof Double number) {
        row.add(Double.isFinite(number) ? NumberOutput.toString(number, true) : "");
      } else {
        row.add(inert(String.valueOf(field)));
      }
    }
    return row;
  }

  /** A spreadsheet runs a field that starts like a formula, unless an apostrophe comes first. */
  private static String inert(String text) {
    String head = text.stripLeading();
    boolean formula = !head.isEmpty() && "=+-@".indexOf(head.charAt(0)) >= 0;
    return formula && !text.matches("-?\\d+(\\.\\d+)?") ? "'" + text : text;
  }
}
