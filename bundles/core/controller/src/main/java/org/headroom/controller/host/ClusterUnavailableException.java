package org.headroom.controller.host;

import org.jspecify.annotations.Nullable;

/** The cluster cannot be reached or has no majority. Nothing changed, and a later try may work. */
public final class ClusterUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ClusterUnavailableException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
