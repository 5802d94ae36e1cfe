package org.headroom.controller;

import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A service's private state, with the name of the service that can read it. */
public final class SavedServiceState {
  static final SavedServiceState NOTHING = new SavedServiceState("", new byte[0]);

  private final String service;
  private final byte[] bytes;

  public SavedServiceState(String service, byte[] bytes) {
    this.service = service;
    this.bytes = bytes.clone();
  }

  public String service() {
    return service;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  void write(DataOutput out) throws IOException {
    ValueCodec.writeText(out, service);
    ValueCodec.writeBytes(out, bytes);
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
