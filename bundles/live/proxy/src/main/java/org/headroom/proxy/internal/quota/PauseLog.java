package org.headroom.proxy.internal.quota;

import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.headroom.common.AtomicFile;

/** Logs the long pauses, and keeps them in the data folder so that they outlive a restart. */
public final class PauseLog {
  private static final System.Logger LOG = System.getLogger(PauseLog.class.getName());
  private static final String FORMAT = "1";

  /** A shorter pause is over before anyone looks. */
  private static final double LONG_SECONDS = 5;

  private final Path file;
  private final Map<String, Instant> ends = new HashMap<>();

  public PauseLog(Path data) {
    file = data.resolve("pauses.properties");
    try (InputStream in = Files.newInputStream(file)) {
      Properties stored = new Properties();
      stored.load(in);
      if (!FORMAT.equals(stored.remove("format"))) {
        throw new IOException("it is not in format " + FORMAT);
      }
      stored.forEach((quota, end) -> ends.put(quota.toString(), Instant.parse(end.toString())));
    } catch (NoSuchFileException e) {
      // Nothing was ever paused.
    } catch (IOException | DateTimeParseException | IllegalArgumentException e) {
      LOG.log(Level.WARNING, "starting without the pauses in " + file + ": " + e.getMessage());
    }
  }

  double secondsLeft(String quota, Instant now) {
    return Math.max(0, (ends.getOrDefault(quota, now).toEpochMilli() - now.toEpochMilli()) / 1e3);
  }

  void note(String quota, double seconds, Instant now) {
    if (seconds < LONG_SECONDS || seconds < secondsLeft(quota, now) + LONG_SECONDS) {
      return;
    }
    Instant end = Instant.ofEpochSecond(now.getEpochSecond() + 1 + (long) seconds);
    ends.values().removeIf(now::isAfter);
    ends.put(quota, end);
    LOG.log(Level.WARNING, quota + " has no quota left; its requests are paused until " + end);
    Properties stored = new Properties();
    stored.put("format", FORMAT);
    ends.forEach((name, time) -> stored.put(name, time.toString()));
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      AtomicFile.write(file, out -> stored.store(out, null));
    } catch (IOException e) {
      LOG.log(Level.WARNING, "the pause will not outlive a restart: " + e);
    }
  }
}
