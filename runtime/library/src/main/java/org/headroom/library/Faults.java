package org.headroom.library;

import java.util.function.Supplier;
import org.headroom.controller.ServiceFault;

/** Keeps the controller's own exception, which is no part of the API, from reaching callers. */
final class Faults {
  private Faults() {}

  static <T> T translated(Supplier<T> work) {
    try {
      return work.get();
    } catch (ServiceFault fault) {
      throw new IllegalStateException(fault.getMessage(), fault.getCause());
    }
  }
}
