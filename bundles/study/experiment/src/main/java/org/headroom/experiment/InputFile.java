package org.headroom.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.headroom.common.Digests;
import org.headroom.topology.InputBytes;
import org.jspecify.annotations.Nullable;

/** A user's file, known by its content so that a run can be repeated in another place. */
final class InputFile {
  private final InputBytes input;
  private final String name;
  private final String digest;

  /** Errors use the input's own name, which may be a whole path; results use {@code name}. */
  InputFile(String name, InputBytes input) {
    this.name = name;
    this.input = input;
    digest = Digests.brief(Digests.sha256().digest(input.content()));
  }

  static InputFile read(Path path) {
    try {
      return new InputFile(String.valueOf(path.getFileName()), InputBytes.read(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String name() {
    return name;
  }

  InputBytes input() {
    return input;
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
