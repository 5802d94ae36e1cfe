package org.headroom.controller;

import java.util.List;
import org.headroom.registry.ConfiguredService;

/** An instance in a {@link ServiceSlot}, with what it wants done when it is dropped. */
record RunningService<T>(ConfiguredService service, T instance, List<Runnable> cleanups) {
  String name() {
    return service.choice().toString();
  }

  String bundle() {
    return service.descriptor().origin();
  }
}
