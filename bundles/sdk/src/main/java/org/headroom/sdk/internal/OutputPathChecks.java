package org.headroom.sdk.internal;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.headroom.api.BadInputException;

/** Checks where a command is about to write. */
final class OutputPathChecks {
  private OutputPathChecks() {}

  /** Refuses a path that is taken, or that lies under a file. */
  static void requireFree(Path path) {
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          path + " already exists and is left as it is; choose another --out");
    }
    for (Path above = path.getParent(); above != null; above = above.getParent()) {
      if (Files.exists(above, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(above)) {
        throw new BadInputException(above + " is a file and no folder; choose another --out");
      }
    }
  }
}
