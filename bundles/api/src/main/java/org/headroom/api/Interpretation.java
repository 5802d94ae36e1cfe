package org.headroom.api;

import java.util.List;

/**
 * What the reports of one round mean. An interpreter works it out once, and the inference and the
 * policy find it in {@link Observation#interpretation}.
 *
 * @param reports the same flows, with the rates and signals that can be held against their links. A
 *     flow that crossed a full link signals, and for certain; one whose signal has another cause is
 *     {@link Signal#UNKNOWN}
 * @param throughput whether flows report what got through, so that one overloaded round measures a
 *     capacity; if not, they report what they sent
 * @param links a reading for each link
 */
public record Interpretation(Observation reports, boolean throughput, List<LinkReading> links) {
  public Interpretation {
    links = List.copyOf(links);
    if (links.size() != reports.network().linkCount()) {
      throw new BadInputException("an interpretation needs one reading for each link");
    }
  }

  /** The paper's reading: each flow sent what it reports, and means what it signals. */
  public static Interpretation literal(Observation round) {
    return new Interpretation(
        round, false, round.loads().stream().mapToObj(LinkReading::of).toList());
  }
}
