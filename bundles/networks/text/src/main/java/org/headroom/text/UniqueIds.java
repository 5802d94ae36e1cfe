package org.headroom.text;

import java.util.HashMap;
import java.util.Map;

/** Hands out ids, adding #2, #3 and so on to one that is taken. */
public final class UniqueIds {
  private final Map<String, Integer> uses = new HashMap<>();

  public String claim(String wanted) {
    String id = wanted;
    while (uses.putIfAbsent(id, 1) != null) {
      id = wanted + "#" + uses.merge(wanted, 1, Integer::sum);
    }
    return id;
  }
}
