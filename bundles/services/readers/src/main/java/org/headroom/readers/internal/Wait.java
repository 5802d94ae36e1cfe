package org.headroom.readers.internal;

import static java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME;
import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.headroom.api.quota.TargetResponse;

/** A time from now, in any of the ways that APIs write one, and by how much it may be too long. */
record Wait(double seconds, double rounding) {
  static final String NUMBER = "\\d{1,20}(?:\\.\\d{1,20})?";

  private static final Pattern DURATION_PART = Pattern.compile("(" + NUMBER + ")(ms|[dhms])");
  private static final Pattern DURATION = Pattern.compile("(?:" + DURATION_PART + "){1,5}");
  private static final Map<String, Double> UNITS =
      Map.of("d", 86_400.0, "h", 3600.0, "m", 60.0, "s", 1.0, "ms", 1e-3);

  /** No API means a wait of 30 years, so a larger number is a Unix time. */
  private static final double UNIX_SECONDS = 1e9;

  private static final double UNIX_MILLIS = 1e12;

  /** A Date header is rounded down and takes time to come. Beyond this, a clock is wrong. */
  private static final double SKEW_SECONDS = 2;

  /** Reads {@code 1.5}, {@code 6m0s}, a Unix time, or a date of HTTP or RFC 3339. */
  static Optional<Wait> parse(String text, TargetResponse response) {
    double rounding = text.contains(".") || text.endsWith("ms") ? 1e-3 : 1;
    if (DURATION.matcher(text).matches()) {
      double seconds =
          DURATION_PART
              .matcher(text)
              .results()
              .mapToDouble(
                  part ->
                      Double.parseDouble(part.group(1)) * UNITS.getOrDefault(part.group(2), 1.0))
              .sum();
      return Optional.of(new Wait(seconds, rounding));
    }
    if (!text.matches(NUMBER)) {
      return date(text).map(time -> until(time, rounding, response));
    }
    double number = Double.parseDouble(text);
    if (number >= UNIX_MILLIS) {
      return Optional.of(until(number / 1e3, 1e-3, response));
    }
    return Optional.of(
        number >= UNIX_SECONDS ? until(number, rounding, response) : new Wait(number, rounding));
  }

  private static Wait until(double time, double rounding, TargetResponse response) {
    double own = response.time().toEpochMilli() / 1e3;
    double server = date(response.header("date")).orElse(own);
    return Math.abs(own - server) <= SKEW_SECONDS
        ? new Wait(Math.max(0, time - own), rounding)
        : new Wait(Math.max(0, time - server), rounding + 1);
  }

  private static Optional<Double> date(String text) {
    if (text.isEmpty()) {
      return Optional.empty();
    }
    try {
      Instant time =
          (text.contains(" ") ? RFC_1123_DATE_TIME : ISO_OFFSET_DATE_TIME)
              .parse(text, Instant::from);
      return Optional.of(time.getEpochSecond() + time.getNano() / 1e9);
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
