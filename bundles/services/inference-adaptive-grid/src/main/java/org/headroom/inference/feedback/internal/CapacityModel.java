package org.headroom.inference.feedback.internal;

import java.util.List;
import org.headroom.api.Observation;

/** The capacities' side of expectation propagation: a Markov chain for each link. */
public interface CapacityModel {
  /** Sees a new round first, and returns the reports from which to work out what congested. */
  default Observation read(Observation round, List<RoundMessages> open) {
    return round;
  }

  /** Gives a new round each link's risk, by all earlier rounds. */
  void predict(RoundMessages round, double detection);

  /** Takes in the evidence of the newest of the open rounds. */
  void absorb(List<RoundMessages> open);

  /** Gives each open round the risks that all the others imply. */
  void smooth(List<RoundMessages> open);

  /** Works out the beliefs again, after the open rounds' evidence was revised. */
  void replay(List<RoundMessages> open);

  /** Takes the oldest open round's evidence as final. */
  void close(RoundMessages oldest);
}
