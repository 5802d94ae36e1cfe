package org.headroom.server.internal.live;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import java.util.List;
import java.util.Locale;
import org.headroom.controller.ServiceEvent;
import org.jspecify.annotations.Nullable;

/** Tells the operator of each swap, fault, fallback and change of mode, once. */
final class EventLog {
  private static final System.Logger LOG = System.getLogger(EventLog.class.getName());
  private final String prefix;
  private @Nullable List<ServiceEvent> logged;

  EventLog(String network) {
    prefix = "network " + network + ": ";
  }

  void accept(NetworkState state) {
    List<ServiceEvent> events = state.snapshot().events();
    if (logged == null) {
      // What came before a restart has been logged, but not what is wrong now.
      state.problems().forEach(problem -> LOG.log(WARNING, prefix + problem));
    } else {
      for (ServiceEvent event : events.subList(overlap(logged, events), events.size())) {
        boolean usual =
            event.type() == ServiceEvent.Type.SWAP || event.type() == ServiceEvent.Type.MODE;
        String type = event.type().name().toLowerCase(Locale.ROOT);
        LOG.log(
            usual ? INFO : WARNING,
            "%sround %d: %s %s: %s: %s"
                .formatted(
                    prefix, event.round(), event.kind(), event.service(), type, event.reason()));
      }
    }
    logged = events;
  }

  /** How many of the newer list's events the older one ends with; the oldest ones drop out. */
  private static int overlap(List<ServiceEvent> older, List<ServiceEvent> newer) {
    int shared = Math.min(older.size(), newer.size());
    while (!older.subList(older.size() - shared, older.size()).equals(newer.subList(0, shared))) {
      shared--;
    }
    return shared;
  }
}
