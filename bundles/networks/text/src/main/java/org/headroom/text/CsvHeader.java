package org.headroom.text;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.headroom.common.Spelling;

/**
 * The row that names a table's columns.
 *
 * @param line how many lines stand above it
 */
record CsvHeader(char separator, int line, List<String> headings) {
  static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');

  private static final int LINES_SEARCHED = 100;
  private static final Pattern UNIT =
      Pattern.compile("(?i)^(.*?)(?:[\\h_]*[(\\[]|[\\h_])([kmgt]?(?:bps|b/s|bit/s))[)\\]]?\\z");

  /** Finds the line and the separator that give the most known columns, if any gives two. */
  static Optional<CsvHeader> find(DecodedText text, CsvColumns columns) {
    List<String> lines = text.head().lines().limit(LINES_SEARCHED).toList();
    CsvHeader best = null;
    double bestScore = 1.25;
    for (int line = 0; line < lines.size(); line++) {
      String row = lines.get(line).replaceFirst("^\\h*#\\h*", "");
      for (char separator : SEPARATORS) {
        CsvHeader header = new CsvHeader(separator, line, split(row, separator));
        double score = header.score(columns);
        if (score > bestScore) {
          best = header;
          bestScore = score;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  static List<String> split(String line, char separator) {
    String between = separator == ' ' ? " +" : Pattern.quote(String.valueOf(separator));
    return Arrays.stream((separator == ' ' ? line.strip() : line).split(between, -1))
        .map(cell -> Ids.trim(cell.replace("\"", "")))
        .toList();
  }

  /** A heading without its unit, as "rate" from "rate (Mbps)". */
  static String name(String heading) {
    return heading.length() < 100 ? UNIT.matcher(heading).replaceFirst("$1") : heading;
  }

  static String unit(String heading) {
    return name(heading).equals(heading) ? "" : UNIT.matcher(heading).replaceFirst("$2");
  }

  /** A misspelt heading counts half, so that the error can name it. */
  private double score(CsvColumns columns) {
    Set<String> known = new HashSet<>();
    int misspelt = 0;
    for (String heading : headings) {
      String column = columns.named(name(heading));
      if (column != null) {
        known.add(column);
        known.retainAll(columns.names());
      } else if (heading.length() > 3 && Spelling.nearest(heading, columns.names()).isPresent()) {
        misspelt++;
      } else if (separator == ' ' && known.size() < 2) {
        // Any sentence splits at spaces.
        return 0;
      }
    }
    return known.size() + (known.isEmpty() ? 0 : Math.min(misspelt, 1) * 0.5);
  }
}
