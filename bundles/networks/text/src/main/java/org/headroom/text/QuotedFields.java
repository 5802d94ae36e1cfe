package org.headroom.text;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.ArrayList;
import java.util.List;

/** Splits a line whose fields may be in quotes or brackets, as Python writes tuples and dicts. */
public final class QuotedFields {
  private QuotedFields() {}

  /**
   * The fields, trimmed and with their quotes. A space as the separator means any run of blanks.
   */
  public static List<String> split(String line, char separator) {
    List<String> fields = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int at = 0; at <= line.length(); at++) {
      char c = at == line.length() ? separator : line.charAt(at);
      if (at == line.length()
          || (depth == 0 && (c == separator || (separator == ' ' && c == '\t')))) {
        if (separator != ' ' || at > start) {
          fields.add(Ids.trim(line.substring(start, at)));
        }
        start = at + 1;
      } else if ((c == '"' || c == '\'')
          && (at == start || " ([{:,".indexOf(line.charAt(at - 1)) >= 0)) {
        // An apostrophe within a word opens nothing.
        at = closingQuote(line, at);
      } else {
        depth = Math.max(0, depth + nesting(c));
      }
    }
    checkInput(depth == 0, "a bracket opens and does not close; add the other one");
    return fields;
  }

  public static String unquote(String field) {
    boolean quoted =
        field.length() > 1
            && (field.startsWith("\"") || field.startsWith("'"))
            && field.endsWith(field.substring(0, 1));
    return quoted ? field.substring(1, field.length() - 1) : field;
  }

  private static int nesting(char c) {
    return "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
  }

  private static int closingQuote(String line, int open) {
    for (int at = open + 1; at < line.length(); at += line.charAt(at) == '\\' ? 2 : 1) {
      if (line.charAt(at) == line.charAt(open)) {
        return at;
      }
    }
    throw badInput("a quote opens and does not close; add the other one");
  }
}
