package org.headroom.experiment;

import java.math.BigDecimal;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads what users type for a setting. */
public final class SettingParser {
  private static final int LONGEST = 40;

  private SettingParser() {}

  public static long whole(String name, String text, long low, long high) {
    BigDecimal value = decimal(text);
    if (value == null
        || value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(low)) < 0
        || value.compareTo(BigDecimal.valueOf(high)) > 0) {
      throw new BadInputException(
          "%s is '%s'; give a whole number from %s to %s".formatted(name, text, low, high));
    }
    return value.longValueExact();
  }

  static double real(String name, String text, double low, double high) {
    BigDecimal value = decimal(text);
    if (value == null || value.doubleValue() < low || value.doubleValue() > high) {
      String point = text.contains(",") ? ", with a decimal point" : "";
      throw new BadInputException(
          "%s is '%s'; give a number from %s to %s%s"
              .formatted(name, text, plain(low), plain(high), point));
    }
    return value.doubleValue();
  }

  /** The option whose name was typed. */
  static <T> T option(String name, String text, List<T> options) {
    List<String> names = options.stream().map(Object::toString).toList();
    String advice = "%s is '%s'; %s".formatted(name, text, Spelling.advice(text, names));
    return options.get(
        names.indexOf(
            Spelling.match(text, names).orElseThrow(() -> new BadInputException(advice))));
  }

  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static @Nullable BigDecimal decimal(String text) {
    try {
      return text.length() > LONGEST ? null : new BigDecimal(text.strip().replace("_", ""));
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
