package org.headroom.cluster.internal.links;

import org.jspecify.annotations.Nullable;

/** An attempt cannot go on, through no fault of this part: another failed, or a member left. */
public final class AttemptAbortedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public AttemptAbortedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
