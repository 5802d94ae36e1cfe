package org.headroom.cluster.internal.links;

import org.headroom.controller.Kind;

/** The parts of a service did not make the same collective calls. */
final class OutOfStep extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final String REASON = "did not make the same calls to its peers in all parts";

  private final Kind kind;

  OutOfStep(Kind kind) {
    super(kind + " " + REASON);
    this.kind = kind;
  }

  /** It names the same service whichever part notices first. */
  Setback setback() {
    return new Setback(Setback.Cause.FAULT, kind, REASON, "");
  }
}
