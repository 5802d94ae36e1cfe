package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.regex.Matcher;
import org.headroom.text.DecodedText;
import org.headroom.text.FileLimits;
import org.headroom.text.Ids;

/** The words, brackets and quoted strings of GML and of SNDlib's native format. */
final class BracketTokenizer extends Tokenizer {
  private final String open;
  private final String close;
  private final Matcher bare;
  private final Matcher inQuotes = matcher("[^\"]*+");

  BracketTokenizer(DecodedText text, String open, String close) {
    super(text, HASH_COMMENT);
    this.open = open;
    this.close = close;
    bare = matcher("[^" + SPACE + "\\" + open + "\\" + close + "]++");
  }

  /** Takes a closing bracket, if one is next. The text must not end here. */
  boolean closes() {
    checkInput(
        !atEnd(), "the file ends before a '%s' that it needs; check that it is whole", close);
    return take(close);
  }

  /** The next word, or the content of the next quoted string. */
  String word(String what) {
    if (!take("\"")) {
      String word = match(bare);
      checkInput(
          !word.isEmpty(), "%s is missing; check the line, and that the file is whole", what);
      return Ids.trim(word);
    }
    int line = line();
    String content = match(inQuotes);
    checkInput(take("\""), "a quote opens in line %s and does not close; add the other one", line);
    return content;
  }

  /** Skips to just after the bracket that closes one that is open. */
  void skipBlock() {
    for (int depth = 1; depth > 0; ) {
      if (closes()) {
        depth--;
      } else if (!take(open)) {
        word("a word");
      } else {
        FileLimits.requireDepth(++depth);
      }
    }
  }
}
