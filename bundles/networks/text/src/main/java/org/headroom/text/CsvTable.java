package org.headroom.text;

import static org.headroom.text.ErrorPhrases.badInput;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.headroom.api.BadInputException;
import org.headroom.common.Plurals;
import org.headroom.common.Spelling;
import org.jspecify.annotations.Nullable;

/** A table as spreadsheets save it: any separator, titles above the header, empty rows. */
public final class CsvTable {
  private final DecodedText text;
  private final CsvHeader header;
  private final CsvColumns columns;
  private final Consumer<String> notes;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<String> units = new ArrayList<>();
  private @Nullable String decimalMark;
  private @Nullable Boolean quotesArePaired;

  CsvTable(DecodedText text, CsvHeader header, CsvColumns columns, Consumer<String> notes) {
    this.text = text;
    this.header = header;
    this.columns = columns;
    this.notes = notes;
    List<String> headings = header.headings();
    for (int i = 0; i < headings.size(); i++) {
      String column = columns.named(CsvHeader.name(headings.get(i)));
      if (column != null && positions.put(column, i) != null) {
        throw atHeader("two columns give '%s'; remove or rename one", column);
      }
    }
    for (String heading : headings) {
      units.add(CsvHeader.unit(heading));
      if (!heading.isEmpty() && columns.named(CsvHeader.name(heading)) == null) {
        ignore(heading);
      }
    }
  }

  public static boolean hasHeader(DecodedText text, CsvColumns columns) {
    return CsvHeader.find(text, columns).isPresent();
  }

  public static CsvTable open(DecodedText text, CsvColumns columns, Consumer<String> notes) {
    Optional<CsvHeader> header = CsvHeader.find(text, columns);
    if (header.isEmpty()) {
      boolean table = !text.isJson() && text.firstLine().matches("[^<,;\t]*+[,;\t].*");
      throw table ? text.unreadFormat().at("no header row was found") : text.unreadFormat();
    }
    return new CsvTable(text, header.get(), columns, notes);
  }

  /** A table without a header, if the first row fits these columns and passes the test. */
  public static Optional<CsvTable> headless(
      DecodedText text,
      CsvColumns columns,
      Predicate<List<String>> isData,
      Consumer<String> notes) {
    List<String> names = List.copyOf(columns.names());
    return CsvSample.of(text).stream()
        .filter(sample -> sample.first().size() <= names.size() && isData.test(sample.first()))
        .findFirst()
        .map(sample -> sample.table(columns, names.subList(0, sample.first().size()), notes));
  }

  public boolean has(String column) {
    return positions.containsKey(column);
  }

  public void require(String... required) {
    for (String column : required) {
      if (!has(column)) {
        String example = columns.example();
        throw atHeader("the column '%s' is missing; use a header such as %s", column, example);
      }
    }
  }

  /** Visits each row that holds data, and puts its line before any error. */
  public void forEachRow(Consumer<CsvRow> visitor) {
    int comments = scan(row -> visit(row, visitor));
    if (comments > 0) {
      notes.accept(Plurals.count(comments, "row") + " starting with # skipped");
    }
  }

  private void visit(CsvRow row, Consumer<CsvRow> visitor) {
    int width = header.headings().size();
    try {
      if (CsvSample.width(row.cells()) > width) {
        throw badInput(
            "the row has %s cells and the table %s columns; quote any cell that holds the separator",
            row.size(), width);
      }
      visitor.accept(row);
    } catch (BadInputException e) {
      throw e.at("line " + row.line());
    }
  }

  int position(String column) {
    return positions.getOrDefault(column, -1);
  }

  String unit(String column) {
    return units.get(position(column));
  }

  /** The decimal mark for a number such as 1,234 that could be read both ways; may be empty. */
  String decimalMark(String number) {
    boolean usual = number.contains(",") ? header.separator() == ';' : header.separator() != ';';
    if (usual && header.separator() == ',') {
      return ".";
    }
    if (decimalMark == null) {
      Set<String> marks = new HashSet<>();
      scan(row -> positions.keySet().forEach(c -> marks.add(CsvCells.decimalMark(row.text(c)))));
      marks.remove("");
      decimalMark = marks.size() == 1 ? marks.iterator().next() : "";
    }
    return decimalMark.isEmpty() && usual ? (number.contains(",") ? "," : ".") : decimalMark;
  }

  private int scan(Consumer<CsvRow> visitor) {
    int comments = 0;
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .fieldSeparator(header.separator())
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .ofCsvRecord(text.string())) {
      csv.skipLines(header.line() + 1);
      for (CsvRecord record : csv) {
        List<String> cells = cells(record);
        if (!cells.isEmpty() && cells.get(0).startsWith("#")) {
          comments++;
        } else if (CsvSample.width(cells) > 0 && !cells.equals(header.headings())) {
          visitor.accept(new CsvRow(this, cells, (int) record.getStartingLineNumber()));
        }
      }
    } catch (CsvParseException | IOException e) {
      // The library wraps errors too.
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw new BadInputException("a row is too long to be read as CSV; check the quotes", e);
    }
    return comments;
  }

  private List<String> cells(CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (String field : record.getFields()) {
      // A quote that never closes would swallow the rows below it without a word.
      if (field.indexOf('\n') >= 0
          && field.indexOf(header.separator(), field.indexOf('\n')) >= 0
          && (field.endsWith("\n") || !quotesArePaired())) {
        long line = record.getStartingLineNumber();
        throw badInput("line %s: a quote opens and does not close; add the other one", line);
      }
      if (header.separator() != ' ' || !field.isEmpty()) {
        cells.add(CsvCells.clean(field));
      }
    }
    return cells;
  }

  private boolean quotesArePaired() {
    if (quotesArePaired == null) {
      quotesArePaired = text.string().chars().filter(c -> c == '"').count() % 2 == 0;
    }
    return quotesArePaired;
  }

  private void ignore(String heading) {
    // A short name, or one with another first letter, is too easily near by chance.
    List<String> absent =
        columns.names().stream()
            .filter(name -> !has(name) && name.length() > 3)
            .filter(name -> name.regionMatches(true, 0, heading, 0, 1))
            .toList();
    Optional<String> meant = Spelling.nearest(CsvHeader.name(heading), absent);
    if (meant.isPresent()) {
      throw atHeader(
          "there is no column '%s'; did you mean '%s'? Otherwise remove it", heading, meant.get());
    }
    notes.accept("the column " + ErrorPhrases.quote(heading) + " is not used");
  }

  private BadInputException atHeader(String message, Object... values) {
    return badInput(message, values).at("line " + (header.line() + 1));
  }
}
