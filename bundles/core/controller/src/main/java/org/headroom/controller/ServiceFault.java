package org.headroom.controller;

import java.util.concurrent.TimeoutException;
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

  /** Whether the service missed its deadline, which a busy machine can cause as well. */
  public boolean isLate() {
    return getCause() instanceof TimeoutException;
  }

  /** The message without the name of the service. */
  public String reason() {
    return reason;
  }
}
