package org.headroom.controller;

import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/** A service threw, hung, broke its contract or is not there. */
public final class ServiceFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final ServiceKind kind;
  private final String reason;

  public ServiceFault(ServiceKind kind, String service, String reason, @Nullable Throwable cause) {
    super(kind + " " + service + " " + reason, cause);
    this.kind = kind;
    this.reason = reason;
  }

  public ServiceKind kind() {
    return kind;
  }

  /** The message without the name of the service. */
  public String reason() {
    return reason;
  }
}
