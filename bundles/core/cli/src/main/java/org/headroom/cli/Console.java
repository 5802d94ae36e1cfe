package org.headroom.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/**
 * Where a command writes, and the options that all commands share.
 *
 * @param out for the result, and for nothing else
 * @param err for progress and warnings
 * @param json whether the result must be one JSON document
 * @param plugins the folders given with {@code --plugins}, whose bundles are running by now
 */
public record Console(PrintWriter out, PrintWriter err, boolean json, List<Path> plugins) {
  /** Writes a JSON document. */
  public interface Document {
    void write(JsonGenerator json) throws IOException;
  }

  public void printJson(Document document) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();
    try (JsonGenerator generator = factory.createGenerator(out).useDefaultPrettyPrinter()) {
      document.write(generator);
    }
    out.println();
    out.flush();
  }

  /** Prints a line of the result, which may hold users' text. */
  public void println(String line) {
    out.println(printable(line));
  }

  /** Prints the result: as the document under {@code --json}, and otherwise as the lines. */
  public void print(Document document, String... lines) throws IOException {
    if (json) {
      printJson(document);
    } else {
      List.of(lines).forEach(this::println);
      out.flush();
    }
  }

  public void warn(String message) {
    err.println("warning: " + printable(message));
    err.flush();
  }

  /** Tells the user something that is not the result. */
  public void note(String message) {
    err.println(printable(message));
    err.flush();
  }

  /** Tells the user what was assumed or left out in reading the input. */
  public void notes(List<String> notes) {
    notes.forEach(note -> note("note: " + note));
  }

  /** Users' text with control characters replaced, so that it cannot steer a terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      if (Character.isISOControl(safe.charAt(i))) {
        safe.setCharAt(i, Character.isWhitespace(safe.charAt(i)) ? ' ' : '?');
      }
    }
    return safe.toString();
  }
}
