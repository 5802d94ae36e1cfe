package org.headroom.cluster.internal.links;

/** Carries a service's failure on a member to whoever chooses the fallback. */
final class RemoteServiceFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient PartFailure failure;

  RemoteServiceFault(PartFailure failure) {
    super(failure.reason(), failure.exception());
    this.failure = failure;
  }

  PartFailure failure() {
    return failure;
  }
}
