package org.headroom.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.eclipse.collections.api.block.HashingStrategy;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMapWithHashingStrategy;
import org.headroom.api.BadInputException;

/** Numbers ids in the order in which they are added. */
public final class IdIndex {
  private final String noun;
  private final List<String> ids = new ArrayList<>();
  private final ObjectIntHashMapWithHashingStrategy<String> numbers =
      new ObjectIntHashMapWithHashingStrategy<>(new SaltedHash(new SplittableRandom().nextInt()));

  /**
   * Ids with equal {@code hashCode}s, such as "Aa" and "BB", would make open addressing quadratic.
   */
  private record SaltedHash(int salt) implements HashingStrategy<String> {
    @Override
    public int computeHashCode(String id) {
      int hash = salt;
      for (int i = 0; i < id.length(); i++) {
        hash = Integer.rotateLeft((hash ^ id.charAt(i)) * 0x9e3779b1, 15) + salt;
      }
      return hash;
    }

    @Override
    public boolean equals(String a, String b) {
      return a.equals(b);
    }
  }

  /** Errors call what has the ids by this noun, such as "node". */
  public IdIndex(String noun) {
    this.noun = noun;
  }

  /** Returns the new id's number; it is bad input if the id is taken. */
  public int add(String id) {
    if (numbers.getIfAbsentPut(id, ids.size()) != ids.size()) {
      throw new BadInputException(
          "two " + noun + "s have the id " + ErrorPhrases.quote(id) + "; give each its own");
    }
    ids.add(id);
    return ids.size() - 1;
  }

  /** The id's number, or -1. */
  public int find(String id) {
    return numbers.getIfAbsent(id, -1);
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
