package org.headroom.topology.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.topology.Import;
import org.headroom.topology.Limits;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.Source;
import org.headroom.topology.internal.file.NetworkReader;
import org.headroom.topology.internal.text.Text;

/** Opens a file as a source of networks. */
public final class Sources {
  private Sources() {}

  private record Fixed(NetworkFile file, List<String> notes, boolean isNetworkFile)
      implements Source {
    @Override
    public NetworkFile file(long seed) {
      return file;
    }
  }

  public static Source open(Path path, Import rules) throws IOException {
    try {
      List<String> notes = new ArrayList<>();
      return new Fixed(
          NetworkReader.read(Text.read(path, Limits.FILES, notes::add).asJson(), Limits.FILES),
          notes,
          true);
    } catch (BadInputException e) {
      throw e.at(path.toString());
    }
  }
}
