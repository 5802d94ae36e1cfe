package org.headroom.controller;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A service's private state, with the name of the service that can read it. */
@SuppressWarnings("ArrayRecordComponent") // It is copied on its way in, and compared by content.
public record SavedServiceState(String service, byte[] bytes) {
  static final SavedServiceState NOTHING = new SavedServiceState("", new byte[0]);

  public SavedServiceState {
    bytes = bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SavedServiceState that
        && service.equals(that.service)
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return 31 * service.hashCode() + Arrays.hashCode(bytes);
  }
}
