package org.headroom.store;

import java.util.Objects;
import org.headroom.common.Causes;
import org.jspecify.annotations.Nullable;
import org.sqlite.NativeLibraryNotFoundException;

/** The store could not be read or written. A failed write has changed nothing. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  static StoreException unusable(String file, Throwable error) {
    Throwable cause = Causes.root(error);
    String why = Objects.toString(cause.getMessage(), cause.toString());
    if (cause instanceof NativeLibraryNotFoundException) {
      why =
          "SQLite's native library does not load; if programs cannot run from the temporary folder, name another with JAVA_OPTS=-Dorg.sqlite.tmpdir=DIR";
    }
    return new StoreException(file + " cannot be used: " + why, error);
  }
}
