package org.headroom.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns that a kind of table may have, and the other names that each goes by. */
public final class CsvColumns {
  private final String example;
  private final List<String> names = new ArrayList<>();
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

  /** The column that a heading names, whatever its case and spacing. */
  @Nullable String named(String heading) {
    return byAlias.get(Ids.fold(heading));
  }

  List<String> names() {
    return names;
  }

  String example() {
    return example;
  }
}
