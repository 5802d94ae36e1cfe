package org.headroom.topology;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.headroom.api.BadInputException;
import org.headroom.text.DecodedText;
import org.headroom.text.FileBytes;
import org.headroom.text.FileLimits;
import org.headroom.text.RecordCounter;
import org.jspecify.annotations.Nullable;

/** A file's bytes, with the name that errors call it by. It can go where its path cannot. */
public final class InputBytes {
  private static final int READ_AT_ONCE = 1 << 22;

  private final String name;
  private final @Nullable Path file;
  private byte @Nullable [] content;

  /** Keeps the array, which may be large, without a copy. */
  public InputBytes(String name, byte[] content) {
    this.name = name;
    this.file = null;
    this.content = content;
  }

  private InputBytes(String name, Path file) {
    this.name = name;
    this.file = file;
  }

  /**
   * Reads a file or a pipe, unless it is past {@link InputLimits#FILES}. A large file is read when
   * it is first needed, so that its records can be counted before it fills the heap.
   */
  public static InputBytes read(Path file) throws IOException {
    try {
      if (Files.isRegularFile(file) && Files.isReadable(file) && Files.size(file) > READ_AT_ONCE) {
        FileLimits.requireSize(Files.size(file), FileLimits.BYTES);
        return new InputBytes(file.toString(), file);
      }
      return new InputBytes(file.toString(), FileBytes.of(file));
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
  }

  public String name() {
    return name;
  }

  /** The array itself; leave it as it is. */
  public synchronized byte[] content() {
    if (content == null) {
      try {
        content = FileBytes.of(Objects.requireNonNull(file));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return content;
  }

  /** As {@link RecordCounter#countIfLarge}, with this input's name before any error. */
  void countIfLarge(
      ToIntFunction<DecodedText> heapPerByte, int mostRecords, Consumer<DecodedText> counting) {
    Path path = file;
    try {
      RecordCounter.countIfLarge(
          () -> path == null ? new ByteArrayInputStream(content()) : Files.newInputStream(path),
          heapPerByte,
          mostRecords,
          counting);
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }

  /** Decodes this input and reads it, with its name before any error. */
  public <T> T parse(Consumer<String> notes, Function<DecodedText, T> reader) {
    try {
      Optional<DecodedText> clean = file == null ? Optional.empty() : DecodedText.ifClean(file);
      return reader.apply(
          clean.isPresent() ? clean.get() : DecodedText.decode(content(), FileLimits.BYTES, notes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }
}
