package org.headroom.text;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns that a kind of table may have, and the other names that each goes by. */
public final class CsvColumns {
  private final String example;
  private final Set<String> names = new LinkedHashSet<>();
  private final Map<String, String> byAlias = new HashMap<>();

  /** Each column is its name and then its other names, with spaces between. */
  public CsvColumns(String example, String... columns) {
    this.example = example;
    for (String column : columns) {
      String[] aliases = column.split(" ", -1);
      names.add(aliases[0]);
      for (String alias : aliases) {
        byAlias.put(alias, aliases[0]);
      }
    }
  }

  /** Adds columns whose names are so common that a heading near one is no sign of a slip. */
  public CsvColumns withExtras(String... extras) {
    for (String extra : extras) {
      byAlias.put(extra, extra);
    }
    return this;
  }

  /** The column that a heading names, whatever its case and spacing. */
  public @Nullable String named(String heading) {
    return byAlias.get(Ids.fold(heading));
  }

  Set<String> names() {
    return names;
  }

  String example() {
    return example;
  }
}
