package org.headroom.text;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The names that a cursor meets, for one for-each loop. The step gives null after the last. */
record NameSequence(Supplier<@Nullable String> step) implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return new Iterator<>() {
      private @Nullable String ahead;

      @Override
      public boolean hasNext() {
        ahead = ahead == null ? step.get() : ahead;
        return ahead != null;
      }

      @Override
      public String next() {
        String name = requireNonNull(ahead);
        ahead = null;
        return name;
      }
    };
  }
}
