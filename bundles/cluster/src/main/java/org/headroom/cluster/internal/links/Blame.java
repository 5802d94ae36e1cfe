package org.headroom.cluster.internal.links;

import org.headroom.api.BadInputException;

/** Carries a service's failure on a member to whoever chooses the fallback. */
final class Blame extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Setback setback;

  Blame(Setback setback) {
    super(
        setback.reason(),
        setback.mistake().isEmpty() ? null : new BadInputException(setback.mistake()));
    this.setback = setback;
  }

  Setback setback() {
    return setback;
  }
}
