package org.headroom.controller;

import java.util.concurrent.TimeoutException;
import org.headroom.common.StuckThreads;
import org.headroom.common.TimedCall;
import org.headroom.registry.ConfiguredService;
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

  /** A service's fault. If it missed a deadline, its thread is put down to it. */
  static ServiceFault of(
      ServiceKind kind, ConfiguredService service, String reason, @Nullable Throwable cause) {
    String stuck = "";
    if (cause instanceof TimedCall.MissedDeadline missed) {
      StuckThreads.assign(
          missed.thread(), service.identity(), kind + "-" + service.choice().name());
      stuck = StuckThreads.describe(service.identity()).map(line -> "; " + line).orElse("");
    }
    return new ServiceFault(kind, service.choice().toString(), reason + stuck, cause);
  }
}
