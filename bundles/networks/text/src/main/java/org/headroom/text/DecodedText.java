package org.headroom.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.zip.GZIPInputStream;
import org.headroom.api.BadInputException;
import org.headroom.common.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Input as valid UTF-8 with Unix line ends, whatever it came as. All input passes through here. */
public final class DecodedText {
  private static final int HEAD = 1 << 16;

  /** Empty if the text is streamed, or is in a file that no reader has yet needed whole. */
  private byte[] utf8;

  /** Holds the text as it should be, if it has not been read. */
  private @Nullable Path unread;

  private final @Nullable StreamedText streamed;
  private final int mostBytes;
  private final String head;

  private DecodedText(byte[] utf8, int mostBytes) {
    this.utf8 = utf8;
    this.streamed = null;
    this.mostBytes = mostBytes;
    head = new String(utf8, 0, Math.min(utf8.length, HEAD), UTF_8);
  }

  private DecodedText(StreamedText streamed) throws IOException {
    this.utf8 = new byte[0];
    this.streamed = streamed;
    this.mostBytes = FileLimits.BYTES;
    try (Reader reader = streamed.reader()) {
      char[] start = new char[HEAD];
      head = new String(start, 0, Math.max(0, reader.read(start))).replaceAll("\\r\\n?", "\n");
    }
  }

  /** A text for counting only: it is not checked, and its line ends stay as they are. */
  public static DecodedText streamed(ByteSource source) throws IOException {
    return new DecodedText(new StreamedText(source));
  }

  /**
   * A large file's text, if it needs no decoding. JSON is then read from the file piece by piece,
   * and never held whole.
   */
  public static Optional<DecodedText> ifClean(Path file) throws IOException {
    try (InputStream all = Files.newInputStream(file);
        InputStream start = Files.newInputStream(file)) {
      if (Files.size(file) <= HEAD || !CleanAscii.is(all)) {
        return Optional.empty();
      }
      DecodedText text = decode(start.readNBytes(HEAD), FileLimits.BYTES, note -> {});
      text.utf8 = new byte[0];
      text.unread = file;
      return Optional.of(text);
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
    return head;
  }

  /** Whether the head is all of the text. */
  boolean fitsInHead() {
    return streamed == null && unread == null && utf8.length <= HEAD;
  }

  /** The size in bytes, unless the text is streamed. */
  public long size() {
    return unread == null ? utf8.length : unread.toFile().length();
  }

  public boolean isStreamed() {
    return streamed != null;
  }

  /** The head from its first character that is neither blank nor in a comment. */
  public String afterComments() {
    return afterComments(head);
  }

  /** The first line that is neither blank nor a comment, without its indentation. */
  public String firstLine() {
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
    String start = afterComments();
    return start.startsWith("{") || start.startsWith("[") || start.startsWith("/*");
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
    String start = afterComments();
    String inside = start.startsWith("{") ? afterComments(start.substring(1)) : "";
    return !inside.isEmpty() && (Character.isLetter(inside.charAt(0)) || inside.charAt(0) == '\'');
  }

  /**
   * Visits each line that is not blank, trimmed and with its number, and puts that before any
   * error.
   */
  public void forEachLine(ObjIntConsumer<String> visitor) {
    int number = 0;
    try (BufferedReader lines = new BufferedReader(reader())) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        number++;
        String trimmed = Ids.trim(line);
        if (!trimmed.isEmpty()) {
          visitor.accept(trimmed, number);
        }
      }
    } catch (BadInputException e) {
      throw e.at("line " + number);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String string() {
    return new String(bytes(), UTF_8);
  }

  boolean pairsItsQuotes() {
    boolean paired = true;
    for (byte b : bytes()) {
      paired ^= b == '"';
    }
    return paired;
  }

  public Reader reader() {
    return streamed != null
        ? streamed.reader()
        : new InputStreamReader(new ByteArrayInputStream(bytes()), UTF_8);
  }

  /** The text as UTF-8, or in its own encoding if it is streamed. The caller closes it. */
  InputStream input() throws IOException {
    if (streamed != null) {
      return streamed.unpacked();
    }
    return unread == null ? new ByteArrayInputStream(utf8) : Files.newInputStream(unread);
  }

  byte[] bytes() {
    if (unread != null) {
      try {
        utf8 = FileBytes.of(unread);
        unread = null;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return utf8;
  }

  private static String afterComments(String text) {
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (text.startsWith("#", at) || text.startsWith("//", at)) {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (text.startsWith("/*", at) && text.indexOf("*/", at + 2) >= 0) {
        at = text.indexOf("*/", at + 2) + 2;
      } else {
        break;
      }
    }
    return text.substring(at);
  }

  private static byte[] unpack(byte[] packed, int mostBytes) {
    try {
      // Measuring first keeps a small archive of something huge out of memory.
      new StreamedText(() -> new ByteArrayInputStream(packed)).size(mostBytes);
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), HEAD)) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      throw new BadInputException("its gzip packing is damaged or cut short; fetch it again", e);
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
