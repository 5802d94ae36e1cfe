package org.headroom.api.service;

import org.headroom.api.Values;

/** What a policy wants for the next round. */
public sealed interface Plan {
  Values values();

  /** A capacity above zero for each link (the paper's b̂), for the solver to share out. */
  record Capacities(Values values) implements Plan {}

  /** A rate for each flow, from a policy that does without the solver. */
  record Rates(Values values) implements Plan {}
}
