package org.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.Values;

/** Assertions that say which value is wrong. */
final class Checks {
  private Checks() {}

  static void positive(String what, int count, Values values) {
    notNegative(what, count, values);
    assertTrue(values.stream().allMatch(value -> value > 0), () -> what + " hold a 0: " + values);
  }

  static void notNegative(String what, int count, Values values) {
    assertEquals(count, values.size(), "the number of " + what);
    assertTrue(
        values.stream().allMatch(value -> value >= 0 && Double.isFinite(value)),
        () -> what + " must be finite and not negative: " + values);
  }

  static void close(String what, Values expected, Values actual, double tolerance) {
    assertEquals(expected.size(), actual.size(), "the number of " + what);
    for (int i = 0; i < expected.size(); i++) {
      double allowed = tolerance * Math.abs(expected.get(i));
      assertEquals(expected.get(i), actual.get(i), allowed, what + "[" + i + "]");
    }
  }

  static void proper(int links, List<Belief> beliefs) {
    positive("the beliefs' means", links, means(beliefs));
    positive("the beliefs' sds", links, sds(beliefs));
  }

  static void close(List<Belief> expected, List<Belief> actual, double tolerance) {
    close("the beliefs' means", means(expected), means(actual), tolerance);
    close("the beliefs' sds", sds(expected), sds(actual), tolerance);
  }

  static Values means(List<Belief> beliefs) {
    return Values.tabulate(beliefs.size(), link -> beliefs.get(link).mean());
  }

  private static Values sds(List<Belief> beliefs) {
    return Values.tabulate(beliefs.size(), link -> beliefs.get(link).sd());
  }
}
