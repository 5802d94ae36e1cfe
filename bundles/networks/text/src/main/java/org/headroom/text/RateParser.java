package org.headroom.text;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.Utility;

/** Reads the rates of one file, which are all bare numbers or all text with units. */
public final class RateParser {
  private static final String PREFIXES = "kmgtp";

  private static final Set<String> MISSING =
      Set.of("", "-", "nan", "-nan", "na", "n/a", "#n/a", "<na>", "null", "none");

  private final boolean unitsAllowed;
  private boolean sawBare;
  private boolean sawUnits;

  /** Units are not allowed beside another file whose numbers are in an unknown unit. */
  public RateParser(boolean unitsAllowed) {
    this.unitsAllowed = unitsAllowed;
  }

  /** Kept apart so that files of bare numbers never compile a pattern. */
  private static final class Syntax {
    static final String NUMBER =
        "[+-]?(?:\\d{1,400}(?:\\.\\d{0,400})?|\\.\\d{1,400})(?:[eE][+-]?\\d{1,4})?";
    static final Pattern BARE = Pattern.compile(NUMBER);
    static final Pattern WITH_UNIT =
        Pattern.compile(
            "("
                + NUMBER
                + ")\\h*(?=[a-z])(?:([kmgtp])(i)?)?(bps|b/s(?:ec)?|bits?(?:/s(?:ec)?)?|bytes?/s)?",
            Pattern.CASE_INSENSITIVE);
  }

  boolean unitsAllowed() {
    return unitsAllowed;
  }

  public static boolean isUnbounded(String text) {
    return Stream.of("inf", ".inf", "infinity").anyMatch(text::equalsIgnoreCase);
  }

  /** Whether this is how some tool writes a number that is not there. */
  public static boolean isMissing(String text) {
    return text.length() < 5 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  public boolean sawUnits() {
    return sawUnits;
  }

  public boolean sawBare() {
    return sawBare;
  }

  /** The rate, in bit/s if it has a unit. */
  public double read(String what, String text) {
    String trimmed = Ids.trim(text);
    if (isNumber(trimmed)) {
      return bare(what, Double.parseDouble(trimmed));
    }
    double rate = withUnit(trimmed);
    if (Double.isNaN(rate)) {
      throw ErrorPhrases.wrong(
          what, text, "give a number such as 2.5, or a rate such as \"10 Gbps\"");
    }
    checkInput(
        unitsAllowed,
        "%s is '%s', but the network's rates have no unit; give a bare number in the network's unit",
        what,
        text);
    sawUnits = true;
    requireOneStyle(what, text);
    return rate;
  }

  public double bare(String what, double rate) {
    // Zero is the same in every unit, and what is not finite gets a better error from the caller.
    if (rate != 0 && Double.isFinite(rate) && !sawBare) {
      sawBare = true;
      requireOneStyle(what, plain(rate));
    }
    return rate;
  }

  /** A rate such as "10 Gbps" in bit/s; NaN if the text is no such thing. */
  public static double withUnit(String text) {
    Matcher parts = Syntax.WITH_UNIT.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String prefix = parts.group(2);
    int power = prefix == null ? 0 : 1 + PREFIXES.indexOf(prefix.toLowerCase(Locale.ROOT));
    BigDecimal scale = BigDecimal.valueOf(parts.group(3) == null ? 1000 : 1024).pow(power);
    boolean bytes = parts.group(4) != null && parts.group(4).matches("Bps|B/s.*|(?i)byte.*");
    return new BigDecimal(parts.group(1)).multiply(scale).doubleValue() * (bytes ? 8 : 1);
  }

  public static boolean isNumber(String text) {
    return isDecimal(text) || Syntax.BARE.matcher(text).matches();
  }

  /** Digits with at most one point between them: most numbers, and known without a pattern. */
  static boolean isDecimal(String text) {
    int point = text.indexOf('.');
    for (int i = 0; i < text.length(); i++) {
      if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    return point != 0 && !text.isEmpty() && text.length() < 400;
  }

  public static double number(String what, String text) {
    String trimmed = Ids.trim(text);
    if (!isNumber(trimmed)) {
      throw ErrorPhrases.wrong(what, text, "give a number such as 2.5");
    }
    return Double.parseDouble(trimmed);
  }

  /** A flow's alpha: a number, or the word for max-min fairness. */
  public static double alpha(String text) {
    if (Ids.fold(text).equals(Ids.fold(Utility.MAX_MIN_NAME))) {
      return Utility.MAX_MIN;
    }
    // A number too large for a double must not pass for the word.
    if (!isNumber(Ids.trim(text)) || Double.isInfinite(number("alpha", text))) {
      throw ErrorPhrases.wrong("alpha", text, "give a finite number above 0, or max-min");
    }
    return number("alpha", text);
  }

  /** Digits that read back as the same number, in JSON and in YAML 1.1. */
  public static String plain(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    String digits = NumberOutput.toString(value, true);
    if (Math.abs(value) >= 1e7 && Math.abs(value) < 1e15) {
      return new BigDecimal(digits).toPlainString();
    }
    return digits.contains("E-") ? digits.replace('E', 'e') : digits.replace("E", "e+");
  }

  /** Bit/s as text such as "2.5 Gbps" that reads back as the same number. */
  public static String inUnits(double rate) {
    int power = Math.max(0, Math.min(4, (int) Math.floor(Math.log10(rate) / 3)));
    BigDecimal scaled = new BigDecimal(plain(rate)).movePointLeft(3 * power);
    String prefix = List.of("", "k", "M", "G", "T").get(power);
    return scaled.stripTrailingZeros().toPlainString() + " " + prefix + "bps";
  }

  private void requireOneStyle(String what, String text) {
    if (sawBare && sawUnits) {
      throw badInput(
          "%s is '%s', so bare numbers and rates with units are mixed; give every rate a unit, or none",
          what, text);
    }
  }
}
