package org.headroom.api;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Flows that together compete as one flow of this weight would. Their own weights only split what
 * the group gets.
 *
 * @param parent the group in which this one is a member; null if there is none
 */
public record Group(String id, double weight, @Nullable Group parent) {
  public static final int MAX_DEPTH = 16;

  /** Above this, a solver's prices may be scaled, and then do not say what a member pays. */
  static final double MAX_ALPHA = 16;

  public Group {
    BadInputException.requireBetween("a group's weight", weight, 1e-12, 1e12);
    if (Stream.iterate(parent, above -> above != null, Group::parent).count() >= MAX_DEPTH) {
      throw new BadInputException("groups nest more than " + MAX_DEPTH + " deep; use fewer levels");
    }
  }
}
