package org.headroom.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;

/** A user's file, held by content so that a run can be repeated in another place. */
final class InputFile {
  private final String name;
  private final byte[] bytes;
  private final String digest;

  InputFile(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
    digest = Digests.brief(Digests.sha256().digest(bytes));
  }

  static InputFile read(Path path, int limit) {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + ": this is a folder; name a file in it");
    }
    if (!Files.exists(path)) {
      throw new BadInputException(path + ": no such file; check the path");
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = Files.size(path) > limit ? null : in.readNBytes(limit);
      if (bytes == null || in.read() >= 0) {
        throw new BadInputException(
            path + ": it is larger than the limit of " + limit + " bytes; split the input");
      }
      return new InputFile(String.valueOf(path.getFileName()), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String name() {
    return name;
  }

  byte[] bytes() {
    return bytes;
  }

  /** Where its copy lies in a folder of results. Other content lies elsewhere. */
  String storedAs() {
    return "inputs/" + digest + "/" + name;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InputFile that && storedAs().equals(that.storedAs());
  }

  @Override
  public int hashCode() {
    return digest.hashCode();
  }
}
