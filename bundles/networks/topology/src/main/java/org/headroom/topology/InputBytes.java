package org.headroom.topology;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.headroom.api.BadInputException;
import org.headroom.text.DecodedText;
import org.headroom.text.FileLimits;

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
      return new InputBytes(file.toString(), DecodedText.bytesOf(file));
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

  /** Decodes this input and reads it, with its name before any error. */
  public <T> T parse(Consumer<String> notes, Function<DecodedText, T> reader) {
    try {
      return reader.apply(DecodedText.decode(content, FileLimits.BYTES, notes));
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }

  /** The text, from any usual encoding and with Unix line ends. */
  public String text() {
    return parse(note -> {}, DecodedText::string);
  }
}
