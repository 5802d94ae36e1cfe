package org.headroom.topology;

import java.io.IOException;
import java.nio.file.Path;
import org.headroom.api.BadInputException;
import org.headroom.topology.internal.FileSources;
import org.headroom.topology.internal.text.DecodedText;

/** A file's bytes, with the name that errors call it by. It can go where its path cannot. */
public final class InputBytes {
  private final String name;
  private final byte[] content;

  /** Keeps the array, which may be large, without a copy. */
  public InputBytes(String name, byte[] content) {
    this.name = name;
    this.content = content;
  }

  /** Reads a file or a pipe, unless it is past {@link InputLimits#FILES}. */
  public static InputBytes read(Path file) throws IOException {
    try {
      return new InputBytes(file.toString(), DecodedText.bytesOf(file, InputLimits.FILES));
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
  }

  public String name() {
    return name;
  }

  /** The array itself; leave it as it is. */
  public byte[] content() {
    return content;
  }

  /** The text, from any usual encoding and with Unix line ends. */
  public String text() {
    return FileSources.reading(this, note -> {}, DecodedText::string);
  }
}
