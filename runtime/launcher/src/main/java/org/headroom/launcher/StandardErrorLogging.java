package org.headroom.launcher;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/**
 * Prints the records of {@link System.Logger} to standard error, one line each. The JDK finds it as
 * a service on the class path; another host, such as Karaf, sends the records to its own log.
 */
public final class StandardErrorLogging extends System.LoggerFinder {
  /** The system property that adds stack traces, and Headroom's own records of level DEBUG. */
  static final String VERBOSE = "headroom.verbose";

  /** The system property that puts the local time before each line. */
  static final String TIMES = "headroom.times";

  @Override
  public System.Logger getLogger(String name, Module module) {
    return new Printer(name);
  }

  private record Printer(String getName) implements System.Logger {
    @Override
    public boolean isLoggable(Level level) {
      return level == Level.DEBUG
          ? getName.startsWith("org.headroom.") && Boolean.getBoolean(VERBOSE)
          : level.compareTo(Level.INFO) >= 0 && level != Level.OFF;
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String format, Object @Nullable ... values) {
      if (isLoggable(level)) {
        boolean plain = values == null || values.length == 0;
        log(level, bundle, plain ? format : MessageFormat.format(format, values), (Throwable) null);
      }
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String message, @Nullable Throwable error) {
      if (isLoggable(level)) {
        String prefix = level == Level.INFO ? "" : level.name().toLowerCase(Locale.ROOT) + ": ";
        if (Boolean.getBoolean(TIMES)) {
          prefix = "%tF %<tT %s".formatted(System.currentTimeMillis(), prefix);
        }
        // A message may hold users' text, which must not steer a terminal or forge a line.
        System.err.println((prefix + message).replaceAll("\\s", " ").replaceAll("\\p{Cc}", "?"));
        if (error != null && Boolean.getBoolean(VERBOSE)) {
          error.printStackTrace(System.err);
        }
      }
    }
  }
}
