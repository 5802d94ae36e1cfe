package org.headroom.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks a running server for its services. The feature {@code admin} provides it. */
public interface ServerServices {
  /** Whether a server runs on this data folder. */
  boolean isRunning(Path data) throws IOException;

  /** The address may be null; the data folder then gives it. */
  List<ListedService> list(Path data, @Nullable URI url) throws IOException;
}
