package org.headroom.server.internal.settings;

import java.io.IOException;
import java.io.StringReader;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.headroom.common.TextDecoder;
import org.headroom.text.Ids;

/** Reads lines of {@code key = value}: a Java properties file, or one as people type it. */
final class SettingsFile {
  static final int MAX_BYTES = 64 << 10;

  private static final Pattern COMMENT = Pattern.compile("(?s)(?:[#!;]|//).*|\\[.*]|");

  /** What Java writes. A backslash at the end of a line joins the next one to it. */
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[\\\\:=#! ]|u\\p{XDigit}{4}|$)");

  /** An odd number of backslashes at the end. */
  private static final Pattern CONTINUED = Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*+\\\\\\z");

  /** The letter is the type in File Install's own syntax. */
  private static final Pattern QUOTED = Pattern.compile("[TILFDXSCB]?\"(.*)\"|'(.*)'");

  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(env:)?([\\w.]+)}");

  private SettingsFile() {}

  static Map<String, String> parse(byte[] content, Consumer<String> notes) {
    if (content.length > MAX_BYTES) {
      throw new BadInputException(
          "it is larger than the limit of 64 KiB; keep only settings in it");
    }
    Map<String, String> values = new TreeMap<>();
    Iterator<String> lines = TextDecoder.decode(content, notes).lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = Ids.trim(lines.next());
      if (!COMMENT.matcher(line).matches()) {
        StringBuilder entry = new StringBuilder(escaped(line));
        for (; CONTINUED.matcher(entry).find() && lines.hasNext(); number++) {
          entry.append('\n').append(escaped(Ids.trim(lines.next())));
        }
        add(entry.toString(), values, number);
      }
    }
    return values;
  }

  /** In a line with a backslash that is no escape, as in C:\data, all stand for themselves. */
  private static String escaped(String line) {
    return ESCAPE.matcher(line).replaceAll("").contains("\\") ? line.replace("\\", "\\\\") : line;
  }

  private static void add(String entry, Map<String, String> values, int line) {
    Properties one = new Properties();
    try {
      one.load(new StringReader(entry));
    } catch (IOException e) {
      throw new AssertionError("a string can always be read", e);
    }
    for (String typed : one.stringPropertyNames()) {
      String key = Ids.trim(typed);
      String value = value(Ids.trim(one.getProperty(typed)));
      if (key.isEmpty()) {
        throw new BadInputException("line " + line + " names no setting; write key = value");
      }
      if (!value.equals(values.computeIfAbsent(key, unused -> value))) {
        throw new BadInputException("line " + line + " sets " + key + " again; keep one");
      }
    }
  }

  /** Without quotes, and with environment variables and system properties filled in. */
  private static String value(String text) {
    Matcher quoted = QUOTED.matcher(text);
    String plain = quoted.matches() ? quoted.group(quoted.group(1) == null ? 2 : 1) : text;
    return VARIABLE
        .matcher(plain)
        .replaceAll(
            found -> {
              String name = found.group(2);
              String value =
                  found.group(1) == null ? System.getProperty(name) : System.getenv(name);
              return Matcher.quoteReplacement(Objects.requireNonNullElse(value, found.group()));
            });
  }
}
