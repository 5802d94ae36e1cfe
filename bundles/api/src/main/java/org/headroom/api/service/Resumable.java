package org.headroom.api.service;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that may keep state of its own beyond the beliefs, prices and recent observations,
 * which the controller keeps for it.
 */
@ConsumerType
public interface Resumable {
  /**
   * The private state, for {@link Context#saved} of the next instance with the same name: after a
   * restart, a change of settings or an update of the bundle. It is called between rounds. Start
   * the bytes with a version, and start afresh from bytes that you cannot use.
   */
  default byte[] save() {
    return new byte[0];
  }
}
