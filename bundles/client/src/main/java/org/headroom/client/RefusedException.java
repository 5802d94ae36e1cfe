package org.headroom.client;

import java.io.IOException;

/** The server understood a request and refused it, so sending it again will not help. */
public final class RefusedException extends IOException {
  private static final long serialVersionUID = 1;

  private final int status;

  RefusedException(int status, String detail) {
    super(detail);
    this.status = status;
  }

  /** The HTTP status, from 400 to 499. */
  public int status() {
    return status;
  }
}
