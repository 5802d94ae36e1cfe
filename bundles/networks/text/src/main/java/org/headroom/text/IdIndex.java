package org.headroom.text;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers ids in the order in which they are added. */
public final class IdIndex {
  private final String noun;
  private final List<String> ids = new ArrayList<>();
  private final Map<String, Integer> repeats = new HashMap<>();

  /** Unlike open addressing, this stays fast for ids with equal hashes, such as "Aa" and "BB". */
  private final Map<String, Integer> numbers = new HashMap<>();

  /** Errors call what has the ids by this noun, such as "node". */
  public IdIndex(String noun) {
    this.noun = noun;
  }

  /** Returns the new id's number; it is bad input if the id is taken. */
  public int add(String id) {
    boolean isNew = numbers.putIfAbsent(id, ids.size()) == null;
    checkInput(isNew, "two %ss have the id '%s'; give each its own", noun, id);
    ids.add(id);
    return ids.size() - 1;
  }

  /** Adds this id or, if it is taken, the first that is free of id#2, id#3 and so on. */
  public String claim(String wanted) {
    String id = wanted;
    while (numbers.putIfAbsent(id, ids.size()) != null) {
      id = wanted + "#" + (1 + repeats.merge(wanted, 1, Integer::sum));
    }
    ids.add(id);
    return id;
  }

  /** The id's number, or -1. */
  public int find(String id) {
    return numbers.getOrDefault(id, -1);
  }

  /** The id's number; if it has none, the error suggests the nearest id and then this cure. */
  public int require(String id, String cure) {
    int number = find(id);
    if (number < 0) {
      throw ErrorPhrases.unknown(noun, id, ids, cure);
    }
    return number;
  }

  public List<String> ids() {
    return Collections.unmodifiableList(ids);
  }
}
