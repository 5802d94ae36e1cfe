package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.headroom.api.BadInputException;
import org.headroom.text.DecodedText;
import org.headroom.text.FileLimits;

/**
 * A file's bytes, with the name that errors call it by. It can go where its path cannot.
 *
 * @param content may be large, and so is never copied; leave it as it is
 */
@SuppressWarnings("ArrayRecordComponent") // Inputs are told apart by identity.
public record InputBytes(String name, byte[] content) {
  /** Reads a file or a pipe, unless it is past {@link InputLimits#FILES}. */
  public static InputBytes read(Path file) throws IOException {
    try {
      checkInput(!Files.isDirectory(file), "this is a folder; name a file in it");
      FileLimits.requireSize(Files.size(file), FileLimits.BYTES);
      // Only a FileInputStream reads a whole file into one array of the right size.
      boolean plain = Files.isRegularFile(file) && Files.isReadable(file);
      try (InputStream in =
          plain ? new FileInputStream(file.toFile()) : Files.newInputStream(file)) {
        byte[] content = plain ? in.readAllBytes() : in.readNBytes(FileLimits.BYTES + 1);
        FileLimits.requireSize(content.length, FileLimits.BYTES);
        return new InputBytes(file.toString(), content);
      }
    } catch (BadInputException e) {
      throw e.at(file.toString());
    } catch (OutOfMemoryError e) {
      throw FileLimits.tooLargeForHeap().at(file.toString());
    }
  }

  /**
   * Decodes this input and reads it, with its name before any error.
   *
   * @param formats as for {@link DecodedText#decode}
   */
  public <T> T parse(String formats, Consumer<String> notes, Function<DecodedText, T> reader) {
    try {
      return reader.apply(DecodedText.decode(content, FileLimits.BYTES, formats, notes));
    } catch (BadInputException e) {
      throw e.at(name);
    } catch (OutOfMemoryError e) {
      throw FileLimits.tooLargeForHeap().at(name);
    }
  }
}
