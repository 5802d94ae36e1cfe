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
final class PauseLog {
  private static final System.Logger LOG = System.getLogger(PauseLog.class.getName());
  private static final String FORMAT = "1";

  /** A shorter pause is over before anyone looks. */
  private static final double LONG_SECONDS = 5;

  private final Path file;
  private final LoopClock clock;
  private final Map<String, Instant> ends = new HashMap<>();

  PauseLog(Path data, LoopClock clock) {
    this.clock = clock;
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

  /** The scope is empty for a whole quota. */
  static String name(String quota, String scope) {
    return scope.isEmpty() ? quota : quota + " for " + scope;
  }

  /** Holds a new quota, and its endpoints, for what is left of their pauses. */
  void restore(Quota quota) {
    String ofEndpoint = quota.name + " for ";
    for (String name : ends.keySet()) {
      double until = clock.seconds() + secondsLeft(name);
      if (name.equals(quota.name)) {
        quota.brake().hold(until, clock.seconds());
      } else if (name.startsWith(ofEndpoint) && until > clock.seconds()) {
        quota
            .endpoints
            .setApart(name.substring(ofEndpoint.length()))
            .brake()
            .hold(until, clock.seconds());
      }
    }
  }

  void note(String quotaName, String scope, double seconds) {
    if (seconds < LONG_SECONDS) {
      return;
    }
    String quota = name(quotaName, scope);
    if (seconds < secondsLeft(quota) + LONG_SECONDS) {
      return;
    }
    Instant now = clock.instant();
    Instant end = Instant.ofEpochSecond(now.getEpochSecond() + 1 + (long) seconds);
    ends.values().removeIf(now::isAfter);
    // What seemed to stop the whole quota may have turned out to stop a part.
    ends.remove(quotaName);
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

  private double secondsLeft(String name) {
    Instant now = clock.instant();
    return Math.max(0, (ends.getOrDefault(name, now).toEpochMilli() - now.toEpochMilli()) / 1e3);
  }
}
