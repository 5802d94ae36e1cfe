package org.headroom.controller;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A service's private state, with the name of the service that can read it. */
public final class Saved {
  static final Saved NOTHING = new Saved("", new byte[0]);

  private final String service;
  private final byte[] bytes;

  public Saved(String service, byte[] bytes) {
    this.service = service;
    this.bytes = bytes.clone();
  }

  public String service() {
    return service;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Saved that
        && service.equals(that.service)
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return 31 * service.hashCode() + Arrays.hashCode(bytes);
  }
}
