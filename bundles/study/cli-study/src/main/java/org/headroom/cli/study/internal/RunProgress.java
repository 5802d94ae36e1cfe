package org.headroom.cli.study.internal;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.headroom.cli.Console;
import org.headroom.common.Plurals;

/** Runs done and time left, on standard error: one line rewritten on a terminal, else a few. */
final class RunProgress implements IntConsumer, AutoCloseable {
  private static final long SECOND = 1_000_000_000;

  private final PrintWriter err;
  private final String title;
  private final int total;
  private final boolean terminal;
  private final LongSupplier nanos;
  private int atStart = -1;
  private long started;
  private long shown;
  private int width;

  RunProgress(PrintWriter err, String title, int total, boolean terminal, LongSupplier nanos) {
    this.err = err;
    this.title = Console.printable(title);
    this.total = total;
    this.terminal = terminal;
    this.nanos = nanos;
  }

  /** JDKs 22 to 24 have a console even when the output goes to a file, so there it is asked. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean onTerminal() {
    Object console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }

  @Override
  public void accept(int done) {
    long now = nanos.getAsLong();
    if (atStart < 0) {
      atStart = done;
      started = now;
      shown = now;
      if (done < total) {
        show(done + " of " + Plurals.count(total, "run"));
      }
    } else if (done == total) {
      show(Plurals.count(total - atStart, "run") + " in " + duration((double) (now - started)));
    } else if (now - shown >= pause(now - started)) {
      shown = now;
      double left = (double) (now - started) / (done - atStart) * (total - done);
      show("%s of %s runs, about %s left".formatted(done, total, duration(left)));
    }
  }

  @Override
  public void close() {
    if (width > 0) {
      err.println();
      err.flush();
    }
  }

  /** A log gets ever fewer lines, so that a long sweep does not flood it. */
  private long pause(long elapsed) {
    return terminal ? SECOND / 5 : Math.min(60 * SECOND, Math.max(2 * SECOND, elapsed / 4));
  }

  private void show(String state) {
    String line = title + ": " + state;
    if (terminal) {
      err.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
      width = line.length();
    } else {
      err.println(line);
    }
    err.flush();
  }

  private static String duration(double nanoseconds) {
    double exact = nanoseconds / SECOND;
    long seconds = Math.round(exact);
    if (seconds < 10) {
      return String.format(Locale.ROOT, "%.1f s", exact);
    }
    if (seconds < 3600) {
      return seconds < 100 ? seconds + " s" : seconds / 60 + " min " + seconds % 60 + " s";
    }
    return seconds / 3600 + " h " + seconds % 3600 / 60 + " min";
  }
}
