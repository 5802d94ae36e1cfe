package org.headroom.cli.transfer.internal;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import org.headroom.cli.Console;
import org.headroom.client.Steering;
import org.jspecify.annotations.Nullable;

/** Once a second, a line for the user, or a row in the log if there is one. */
final class TransferProgress extends TimerTask implements AutoCloseable {
  private final Timer timer = new Timer("headroom-progress", true);
  private final Console console;
  private final PathMeter meter;
  private final @Nullable Steering steering;
  private final @Nullable PrintWriter log;
  private long bytesBefore;

  TransferProgress(
      Console console, PathMeter meter, @Nullable Steering steering, @Nullable Path file)
      throws IOException {
    this.console = console;
    this.meter = meter;
    this.steering = steering;
    log = file == null ? null : new PrintWriter(Files.newBufferedWriter(file, CREATE_NEW), true);
    if (log != null) {
      log.println("epochMillis,bytes,grantedBitsPerSecond,congested");
    }
    timer.scheduleAtFixedRate(this, 1000, 1000);
  }

  @Override
  public void run() {
    long bytes = meter.acknowledged();
    boolean congested = meter.isCongested();
    double granted = steering == null ? Double.NaN : steering.pacer().rate();
    if (log != null) {
      String grant = steering == null ? "" : String.valueOf(Math.round(granted));
      log.println(System.currentTimeMillis() + "," + bytes + "," + grant + "," + congested);
    } else {
      String grant =
          steering == null ? "" : String.format(Locale.ROOT, " of %.3f granted", granted / 1e6);
      double megabits = (bytes - bytesBefore) * 8 / 1e6;
      String moved = String.format(Locale.ROOT, "%10.1f MB %10.3f Mbit/s", bytes / 1e6, megabits);
      console.note(moved + grant + (congested ? ", congested" : ""));
    }
    bytesBefore = bytes;
  }

  @Override
  public void close() {
    timer.cancel();
    if (log != null) {
      log.close();
    }
  }
}
