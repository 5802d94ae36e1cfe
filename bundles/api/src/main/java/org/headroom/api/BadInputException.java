package org.headroom.api;

/** A mistake that the user can mend. The message names the place, the cause and the cure. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same mistake, with the place where it was met put first. */
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + getMessage(), this);
  }

  /** Returns the value if it is finite and above zero. */
  public static double requirePositive(String name, double value) {
    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
      throw new BadInputException(name + " is " + value + "; give a finite number above 0");
    }
    return value;
  }

  /** Returns the value if it is finite and lies between the two bounds, or on one. */
  public static double requireBetween(String name, double value, double low, double high) {
    if (!(value >= low && value <= high && Double.isFinite(value))) {
      String range =
          Double.isInfinite(high) ? "of " + low + " or more" : "from " + low + " to " + high;
      throw new BadInputException(name + " is " + value + "; give a finite number " + range);
    }
    return value;
  }
}
