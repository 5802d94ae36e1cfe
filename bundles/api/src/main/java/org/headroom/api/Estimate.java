package org.headroom.api;

import static org.headroom.api.BadInputException.requirePositive;

/** What the user says about a capacity in advance. A prior service gives it a shape. */
public record Estimate(double mean, double sd) {
  public Estimate {
    requirePositive("the prior's mean", mean);
    requirePositive("the prior's sd", sd);
  }
}
