package org.headroom.registry;

import java.util.List;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One setting of a service, as its Metatype definition has it.
 *
 * @param type {@code number}, {@code integer}, {@code boolean} or {@code string}
 * @param options the values that it may take; empty if any will do
 */
public record SettingDescriptor(
    String name,
    String type,
    String description,
    @Nullable String defaultValue,
    @Nullable Double min,
    @Nullable Double max,
    List<String> options) {

  public SettingDescriptor {
    options = List.copyOf(options);
  }

  /** Checks the bounds. The type is checked when the service reads its settings. */
  void check(String value) {
    if (!type.equals("number") && !type.equals("integer")) {
      return;
    }
    double number;
    try {
      number = Double.parseDouble(value);
    } catch (NumberFormatException e) {
      throw new BadInputException(name + " is '" + value + "'; give a number" + range(), e);
    }
    if (!Double.isFinite(number)
        || (min != null && number < min)
        || (max != null && number > max)) {
      throw new BadInputException(name + " is " + value + "; give a finite number" + range());
    }
  }

  private String range() {
    return (min == null ? "" : " from " + plain(min)) + (max == null ? "" : " up to " + plain(max));
  }

  private static String plain(double bound) {
    return bound == (long) bound ? Long.toString((long) bound) : Double.toString(bound);
  }
}
