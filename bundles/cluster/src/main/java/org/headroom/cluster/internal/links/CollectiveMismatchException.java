package org.headroom.cluster.internal.links;

import org.headroom.registry.ServiceKind;

/** The parts of a service did not make the same collective calls. */
final class CollectiveMismatchException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final String REASON = "did not make the same calls to its peers in all parts";

  private final ServiceKind kind;

  CollectiveMismatchException(ServiceKind kind) {
    super(kind + " " + REASON);
    this.kind = kind;
  }

  /** It names the same service whichever part notices first. */
  PartFailure failure() {
    return new PartFailure(PartFailure.Cause.FAULT, kind, REASON, "");
  }
}
