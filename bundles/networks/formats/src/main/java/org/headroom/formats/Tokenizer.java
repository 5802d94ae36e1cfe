package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.headroom.text.DecodedText;

/** A position in a text of marks and words, between which blanks and comments may stand. */
class Tokenizer {
  static final String HASH_COMMENT = "#[^\\n]*+";

  /** The blanks, for a pattern's class of characters. */
  static final String SPACE = "\\x00-\\x20\\p{Z}";

  private final String text;
  private final Matcher blanks;
  private final Matcher restOfLine;
  private int at;
  private int line = 1;

  Tokenizer(DecodedText text, String comment) {
    this.text = text.string();
    blanks = matcher("(?:[" + SPACE + "]++|" + comment + ")*+");
    restOfLine = matcher("[^\\n]*+");
  }

  /** Puts the line before any error of the reading. */
  void read(Runnable reading) {
    try {
      reading.run();
    } catch (BadInputException e) {
      throw e.at("line " + line);
    }
  }

  int line() {
    return line;
  }

  boolean atEnd() {
    match(blanks);
    return at == text.length();
  }

  boolean sees(String mark) {
    return !atEnd() && text.startsWith(mark, at);
  }

  /** Takes this mark, if it is next. */
  boolean take(String mark) {
    boolean next = sees(mark);
    at += next ? mark.length() : 0;
    return next;
  }

  void expect(String mark) {
    checkInput(take(mark), "a '%s' is missing; check the line, and that the file is whole", mark);
  }

  String restOfLine() {
    return match(restOfLine);
  }

  final Matcher matcher(String regex) {
    return Pattern.compile(regex, Pattern.DOTALL).matcher(text);
  }

  /** Takes what matches right here, without skipping blanks; empty if nothing does. */
  String match(Matcher token) {
    int start = at;
    for (int end = token.region(at, text.length()).lookingAt() ? token.end() : at; at < end; at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
    return text.substring(start, at);
  }
}
