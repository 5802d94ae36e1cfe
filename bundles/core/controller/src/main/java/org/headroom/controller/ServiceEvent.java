package org.headroom.controller;

import org.headroom.registry.ServiceKind;

/**
 * Something that happened to a service.
 *
 * @param round how many observations there had been
 * @param service the one that took over, failed or changed its mode
 * @param reason why, in words for the user
 */
public record ServiceEvent(long round, ServiceKind kind, Type type, String service, String reason) {
  /**
   * A swap is a service that was asked for taking over; a fallback, one that was not. A mode is a
   * service's own word that it now works in another way.
   */
  public enum Type {
    SWAP,
    FALLBACK,
    FAULT,
    MODE
  }

  /** Whether a service announced this in a round. */
  public boolean isModeOf(long announcedIn) {
    return type == Type.MODE && round == announcedIn;
  }
}
