package org.headroom.cli.files.internal;

import java.util.List;
import java.util.function.IntFunction;
import org.headroom.cli.Console;
import org.headroom.cli.TextTable;

/** What the results of these commands have in common. */
final class ResultFormats {
  /** How many rows of a table are shown without {@code --all}. */
  private static final int ROWS = 50;

  private ResultFormats() {}

  static void notes(Console console, List<String> notes) {
    for (String note : notes) {
      console.note("note: " + note);
    }
  }

  static void table(
      Console console, TextTable table, int rows, boolean all, IntFunction<String[]> row) {
    int shown = all ? rows : Math.min(rows, ROWS);
    for (int i = 0; i < shown; i++) {
      table.row(row.apply(i));
    }
    table.print(console.out());
    if (shown < rows) {
      console.out().println("... and " + (rows - shown) + " more; --all or --json shows them");
    }
    console.out().println();
  }
}
