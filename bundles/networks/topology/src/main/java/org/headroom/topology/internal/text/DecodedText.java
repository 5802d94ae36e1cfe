package org.headroom.topology.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.headroom.api.BadInputException;
import org.headroom.common.Plurals;
import org.headroom.topology.InputLimits;

/** Input as valid UTF-8 with Unix line ends, whatever it came as. All input passes through here. */
public final class DecodedText {
  private static final int HEAD = 1 << 16;

  private final byte[] utf8;
  private final InputLimits limits;

  DecodedText(byte[] utf8, InputLimits limits) {
    this.utf8 = utf8;
    this.limits = limits;
  }

  public static byte[] bytesOf(Path file, InputLimits limits) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException("this is a folder; name a file in it");
    }
    if (Files.isRegularFile(file)) {
      requireSize(Files.size(file), limits);
      return Files.readAllBytes(file);
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return drain(pipe, limits);
    }
  }

  public static DecodedText decode(byte[] content, InputLimits limits, Consumer<String> notes) {
    requireSize(content.length, limits);
    byte[] bytes = Encodings.startsWith(content, 0x1f, 0x8b) ? unpack(content, limits) : content;
    DecodedText text = new DecodedText(withUnixLines(Encodings.toUtf8(bytes, notes)), limits);
    if (text.utf8.length < HEAD && text.head().isBlank()) {
      throw new BadInputException("it is empty; check that it was saved or sent whole");
    }
    if (Encodings.startsWith(text.utf8, '`', '`', '`')) {
      throw new BadInputException(
          "line 1: it is wrapped in a Markdown fence; remove the lines with ```");
    }
    return text;
  }

  /** Enough of the start to tell the format by. */
  public String head() {
    return new String(utf8, 0, Math.min(utf8.length, HEAD), UTF_8);
  }

  /** The first line that is neither blank nor a comment, without its indentation. */
  public String firstLine() {
    String head = head();
    for (int start = 0; start < head.length(); ) {
      int end = head.indexOf('\n', start);
      String line = head.substring(start, end < 0 ? head.length() : end).strip();
      if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith("//")) {
        return line;
      }
      start = end < 0 ? head.length() : end + 1;
    }
    return "";
  }

  public boolean isJson() {
    String line = firstLine();
    return line.startsWith("{") || line.startsWith("[") || line.startsWith("/*");
  }

  /** This text if it is JSON; otherwise its YAML as JSON, with everything on the same line. */
  public DecodedText asJson() {
    return isJson() && !isFlowYaml()
        ? this
        : new DecodedText(YamlToJson.convert(reader(), limits), limits);
  }

  /** Whether it starts as {key: value}, which is YAML that looks like JSON. */
  public boolean isFlowYaml() {
    String head = head().stripLeading();
    String inside = head.startsWith("{") ? head.substring(1).stripLeading() : "";
    return !inside.isEmpty() && Character.isLetter(inside.charAt(0));
  }

  public String string() {
    return new String(utf8, UTF_8);
  }

  boolean pairsItsQuotes() {
    boolean paired = true;
    for (byte b : utf8) {
      paired ^= b == '"';
    }
    return paired;
  }

  public Reader reader() {
    return new InputStreamReader(new ByteArrayInputStream(utf8), UTF_8);
  }

  byte[] bytes() {
    return utf8;
  }

  private static byte[] unpack(byte[] packed, InputLimits limits) {
    try {
      // Measuring first keeps a small archive of something huge out of memory.
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), HEAD)) {
        byte[] buffer = new byte[HEAD];
        long size = 0;
        for (int read = 0; read >= 0; read = in.read(buffer)) {
          size += read;
          requireSize(size, limits);
        }
      }
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), HEAD)) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      throw new BadInputException("its gzip packing is damaged or cut short; fetch it again", e);
    }
  }

  private static byte[] drain(InputStream in, InputLimits limits) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] buffer = new byte[HEAD];
    for (int read = 0; read >= 0; read = in.read(buffer)) {
      requireSize((long) all.size() + read, limits);
      all.write(buffer, 0, read);
      if (all.size() == read && read == HEAD && Arrays.equals(buffer, new byte[HEAD])) {
        throw Encodings.notText();
      }
    }
    return all.toByteArray();
  }

  static void requireSize(long size, InputLimits limits) {
    if (size > limits.bytes()) {
      throw new BadInputException(
          "it is larger than the limit of "
              + Plurals.count(limits.bytes(), "byte")
              + "; split the input");
    }
  }

  private static byte[] withUnixLines(byte[] bytes) {
    // DOS tools end a file with Ctrl-Z.
    int end = bytes.length > 0 && bytes[bytes.length - 1] == 0x1a ? bytes.length - 1 : bytes.length;
    int size = 0;
    while (size < end && bytes[size] != '\r') {
      size++;
    }
    if (size == bytes.length) {
      return bytes;
    }
    byte[] unix = bytes.clone();
    for (int i = size; i < end; i++) {
      if (bytes[i] != '\r') {
        unix[size++] = bytes[i];
      } else if (i + 1 == end || bytes[i + 1] != '\n') {
        unix[size++] = '\n';
      }
    }
    return Arrays.copyOf(unix, size);
  }
}
