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

  /**
   * A {@link Mapper} has found links or dropped some, and the next round is on the new ones.
   *
   * @param before for each link, the number that it had, or -1
   * @return whether this instance goes on; if not, a new one starts from {@code known}
   */
  default boolean relink(Knowledge known, int[] before) {
    return false;
  }
}
