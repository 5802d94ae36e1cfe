package org.headroom.experiment;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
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
      throw wrong(name, text, "give a whole number from %s to %s".formatted(low, high));
    }
    return value.longValueExact();
  }

  /** Returns the number in the one spelling that manifests have. */
  static String real(String name, String text, double low, double high) {
    BigDecimal value = decimal(text);
    if (value == null || value.doubleValue() < low || value.doubleValue() > high) {
      String point = text.contains(",") ? ", with a decimal point" : "";
      throw wrong(name, text, "give a number from " + plain(low) + " to " + plain(high) + point);
    }
    return plain(value.doubleValue());
  }

  /** The position of the option whose name was typed. */
  static int indexOf(String name, String text, List<String> names) {
    Optional<String> match = Spelling.match(text, names);
    if (match.isEmpty()) {
      throw wrong(name, text, Spelling.advice(text, names));
    }
    return names.indexOf(match.get());
  }

  private static BadInputException wrong(String name, String text, String cure) {
    return new BadInputException("%s is '%s'; %s".formatted(name, text, cure));
  }

  private static String plain(double value) {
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
