package org.headroom.text;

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
import org.headroom.common.TextDecoder;

/** Input as valid UTF-8 with Unix line ends, whatever it came as. All input passes through here. */
public final class DecodedText {
  private static final int HEAD = 1 << 16;

  private final byte[] utf8;
  private final int mostBytes;

  DecodedText(byte[] utf8, int mostBytes) {
    this.utf8 = utf8;
    this.mostBytes = mostBytes;
  }

  public static byte[] bytesOf(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException("this is a folder; name a file in it");
    }
    if (Files.isRegularFile(file)) {
      FileLimits.requireSize(Files.size(file), FileLimits.BYTES);
      return Files.readAllBytes(file);
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return drain(pipe);
    }
  }

  public static DecodedText decode(byte[] content, int mostBytes, Consumer<String> notes) {
    FileLimits.requireSize(content.length, mostBytes);
    byte[] bytes =
        TextDecoder.startsWith(content, 0x1f, 0x8b) ? unpack(content, mostBytes) : content;
    DecodedText text = new DecodedText(withUnixLines(TextDecoder.toUtf8(bytes, notes)), mostBytes);
    if (text.utf8.length < HEAD && text.head().isBlank()) {
      throw new BadInputException("it is empty; check that it was saved or sent whole");
    }
    if (TextDecoder.startsWith(text.utf8, '`', '`', '`')) {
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
    return isJson() && !isFlowYaml() ? this : yamlAsJson(true);
  }

  /** This text's YAML as JSON. Without {@code nulls}, every scalar becomes a string. */
  public DecodedText yamlAsJson(boolean nulls) {
    return new DecodedText(YamlToJson.convert(reader(), mostBytes, nulls), mostBytes);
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

  private static byte[] unpack(byte[] packed, int mostBytes) {
    try {
      // Measuring first keeps a small archive of something huge out of memory.
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), HEAD)) {
        byte[] buffer = new byte[HEAD];
        long size = 0;
        for (int read = 0; read >= 0; read = in.read(buffer)) {
          size += read;
          FileLimits.requireSize(size, mostBytes);
        }
      }
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), HEAD)) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      throw new BadInputException("its gzip packing is damaged or cut short; fetch it again", e);
    }
  }

  private static byte[] drain(InputStream in) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] buffer = new byte[HEAD];
    for (int read = 0; read >= 0; read = in.read(buffer)) {
      FileLimits.requireSize((long) all.size() + read, FileLimits.BYTES);
      all.write(buffer, 0, read);
      if (all.size() == read && read == HEAD && Arrays.equals(buffer, new byte[HEAD])) {
        throw TextDecoder.notText();
      }
    }
    return all.toByteArray();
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
