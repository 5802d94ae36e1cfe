package org.headroom.text;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.headroom.api.BadInputException;
import org.headroom.common.TextDecoder;

/** Input as text with Unix line ends, whatever it came as. All input passes through here. */
public final class DecodedText {
  private static final int HEAD = 1 << 16;
  private static final Pattern COMMENTS =
      Pattern.compile("(?s)(?:\\p{javaWhitespace}++|(?:#|//)[^\\n]*+|/\\*.*?\\*/)*+");
  private static final Pattern YAML_LAYOUT = Pattern.compile("(?m)^[\\h-]*+(?:\\w++:\\h*+)?");

  private final String text;
  private final String head;
  private final int mostBytes;
  private final String formats;

  private DecodedText(String text, int mostBytes, String formats) {
    this.text = text;
    this.mostBytes = mostBytes;
    this.formats = formats;
    head = text.substring(0, Math.min(text.length(), HEAD));
  }

  /**
   * Unpacks and decodes a file or a request's body.
   *
   * @param formats all that its reader accepts, to follow "give" in {@link #unreadFormat}
   */
  public static DecodedText decode(
      byte[] content, int mostBytes, String formats, Consumer<String> notes) {
    FileLimits.requireSize(content.length, mostBytes);
    boolean gzip = content.length > 1 && content[0] == 0x1f && content[1] == (byte) 0x8b;
    String text = TextDecoder.decode(gzip ? unpack(content, mostBytes) : content, formats, notes);
    // DOS tools end a file with Ctrl-Z.
    text = text.substring(0, text.length() - (text.endsWith("\u001a") ? 1 : 0));
    checkInput(!text.isBlank(), "it is empty; check that it was saved or sent whole");
    checkInput(
        !text.startsWith("```"),
        "line 1: it is wrapped in a Markdown fence; remove the lines with ```");
    String unix = text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    return new DecodedText(unix, mostBytes, formats);
  }

  /** The error for a text in none of the formats that its reader accepts. */
  public BadInputException unreadFormat() {
    String what = isXml() ? "this XML" : afterComments().startsWith("{") ? "this JSON" : "this";
    return badInput("%s is in no format that Headroom reads here; give %s", what, formats);
  }

  /** Enough of the start to tell the format by. */
  public String head() {
    return head;
  }

  /** Whether the head is all of the text. */
  boolean fitsInHead() {
    return text.length() <= HEAD;
  }

  /** The head from its first character that is neither blank nor in a comment. */
  public String afterComments() {
    return afterComments(head);
  }

  /** The head's lines that are not blank, without their indentation. */
  public Stream<String> headLines() {
    return head.lines().map(String::strip).filter(line -> !line.isEmpty());
  }

  /** The first of them that is no comment. */
  public String firstLine() {
    Predicate<String> comment = line -> line.startsWith("#") || line.startsWith("//");
    return headLines().dropWhile(comment).findFirst().orElse("");
  }

  public boolean isJson() {
    String start = afterComments();
    // A word in brackets starts a section of an INI file, or a line of a log.
    return start.startsWith("{")
        || start.startsWith("/*")
        || (start.startsWith("[") && !start.matches("(?s)\\[\\h*+\\w[\\w .:-]*+].*"));
  }

  public boolean isXml() {
    // YAML may start with a merge.
    return firstLine().startsWith("<") && !firstLine().startsWith("<<");
  }

  /** This text if it is JSON; otherwise its YAML as JSON, with everything on the same line. */
  public DecodedText asJson() {
    return isJson() && !isFlowYaml() ? this : yamlAsJson(true);
  }

  /** This text's YAML as JSON. Without {@code nulls}, every scalar becomes a string. */
  public DecodedText yamlAsJson(boolean nulls) {
    if (isXml()) {
      throw unreadFormat();
    }
    // Copied from a web page, YAML may have no-break spaces where only plain ones count.
    String yaml =
        text.indexOf('\u00a0') < 0
            ? text
            : YAML_LAYOUT.matcher(text).replaceAll(layout -> layout.group().replace('\u00a0', ' '));
    return new DecodedText(YamlToJson.convert(yaml, mostBytes, nulls), mostBytes, formats);
  }

  /** Whether it starts as {key: value}, which is YAML that looks like JSON. */
  public boolean isFlowYaml() {
    String start = afterComments();
    String inside = start.startsWith("{") ? afterComments(start.substring(1)) : "";
    return !inside.isEmpty() && (Character.isLetter(inside.charAt(0)) || inside.charAt(0) == '\'');
  }

  /** Visits each line that is not blank, trimmed, and puts its number before any error. */
  public void forEachLine(ObjIntConsumer<String> visitor) {
    int number = 0;
    try {
      for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
        number++;
        String trimmed = Ids.trim(lines.next());
        if (!trimmed.isEmpty()) {
          visitor.accept(trimmed, number);
        }
      }
    } catch (BadInputException e) {
      throw e.at("line " + number);
    }
  }

  /** As {@link #forEachLine}, without the lines that start with #. */
  public void forEachUncommentedLine(ObjIntConsumer<String> visitor) {
    forEachLine(
        (row, line) -> {
          if (!row.startsWith("#")) {
            visitor.accept(row, line);
          }
        });
  }

  public String string() {
    return text;
  }

  private static String afterComments(String text) {
    return COMMENTS.matcher(text).replaceFirst("");
  }

  private static byte[] unpack(byte[] packed, int mostBytes) {
    try (InputStream measured = new GZIPInputStream(new ByteArrayInputStream(packed), HEAD);
        InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), HEAD)) {
      // Measuring first keeps a small archive of something huge out of memory.
      FileLimits.requireSize(measured.skip(mostBytes + 1L), mostBytes);
      return in.readAllBytes();
    } catch (IOException e) {
      throw new BadInputException("its gzip packing is damaged or cut short; fetch it again", e);
    }
  }
}
