package org.headroom.store;

import org.jspecify.annotations.Nullable;

/** The store could not be read or written. A failed write took effect as a whole or not at all. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
