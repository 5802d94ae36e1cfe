package org.headroom.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.headroom.common.Digests;
import org.headroom.topology.InputBytes;

/**
 * A user's file, known by its content so that a run can be repeated in another place.
 *
 * @param name for results; errors use the input's own, which may be a whole path
 * @param storedAs where its copy lies in a folder of results. Other content lies elsewhere
 */
public record InputFile(String name, InputBytes input, String storedAs) {
  static InputFile of(String name, InputBytes input) {
    String digest = Digests.brief(Digests.sha256().digest(input.content()));
    return new InputFile(name, input, "inputs/" + digest + "/" + name);
  }

  static InputFile read(Path path) {
    try {
      return of(String.valueOf(path.getFileName()), InputBytes.read(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
