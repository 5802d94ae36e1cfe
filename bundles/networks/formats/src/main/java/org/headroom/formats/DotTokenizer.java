package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.text.DecodedText;
import org.headroom.text.HtmlEntities;
import org.headroom.text.Ids;
import org.jspecify.annotations.Nullable;

/** The names, strings and marks of Graphviz's DOT language. */
final class DotTokenizer extends Tokenizer {
  private static final String UNCLOSED =
      "%s opens and does not close; check that the file is whole";

  /** An escaped backslash stays, an escaped quote loses its backslash, and a line may go on. */
  private static final Pattern ESCAPE = Pattern.compile("(\\\\\\\\)|\\\\(\")|\\\\\\n");

  /** Graphviz would split leaf-1 into two nodes, which nobody means. */
  private final Matcher name = matcher("(?:-?[\\w.[^\\x00-\\x7f\\p{Z}]])++");

  private final Matcher inQuotes = matcher("(?:[^\"\\\\]++|\\\\.)*+");
  private final Matcher toAngle = matcher("[^<>]*+[<>]");
  private boolean wasBare;

  DotTokenizer(DecodedText text) {
    super(text, "(?:#|//)[^\\n]*+|/\\*.*?\\*/");
  }

  /** Whether the last id was this word, without quotes. */
  boolean isKeyword(@Nullable String id, String keyword) {
    return wasBare && keyword.equalsIgnoreCase(id);
  }

  /** A name, a number, a string, or HTML with the brackets around it. */
  String id(String what) {
    wasBare = !sees("\"") && !sees("<");
    if (!wasBare) {
      return sees("<") ? html() : string();
    }
    String id = match(name);
    checkInput(!id.isEmpty() || !sees("/*"), UNCLOSED, "a comment");
    checkInput(
        !id.isEmpty(),
        "%s is missing; put quotes around names with other marks than _, and check that the file is whole",
        what);
    return Ids.trim(id);
  }

  private String string() {
    StringBuilder text = new StringBuilder();
    do {
      expect("\"");
      text.append(ESCAPE.matcher(match(inQuotes)).replaceAll("$1$2"));
      checkInput(take("\""), UNCLOSED, "a quote");
    } while (take("+"));
    return Ids.trim(HtmlEntities.decode(text.toString()));
  }

  private String html() {
    StringBuilder text = new StringBuilder();
    for (int depth = 0; depth > 0 || text.isEmpty(); ) {
      String part = match(toAngle);
      checkInput(!part.isEmpty(), UNCLOSED, "a '<'");
      depth += part.endsWith("<") ? 1 : -1;
      text.append(part);
    }
    return text.toString();
  }
}
