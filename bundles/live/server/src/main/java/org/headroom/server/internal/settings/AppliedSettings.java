package org.headroom.server.internal.settings;

import static java.lang.System.Logger.Level.WARNING;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.headroom.common.AtomicFile;

/**
 * The values that one settings file put in force. Those that were checked are kept in a file of
 * their own, so that they stay in force across a restart if the settings file has turned bad.
 *
 * @param checked false if nothing that is installed could judge them
 */
record AppliedSettings(String pid, Map<String, String> values, boolean checked) {
  private static final System.Logger LOG = System.getLogger(AppliedSettings.class.getName());
  private static final String FORMAT = "1";

  /** By the name of the settings file. The stored keys are FILE/PID/SETTING. */
  static Map<String, AppliedSettings> load(Path file) {
    Map<String, AppliedSettings> byFile = new TreeMap<>();
    Properties stored = new Properties();
    if (Files.exists(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        stored.load(in);
        if (!FORMAT.equals(stored.getProperty("format"))) {
          throw new IOException("it does not have format " + FORMAT);
        }
      } catch (IOException | IllegalArgumentException e) {
        LOG.log(WARNING, file + " is left out: " + e.getMessage());
        return byFile;
      }
    }
    for (String key : stored.stringPropertyNames()) {
      String[] parts = key.split("/", 3);
      if (parts.length == 3) {
        byFile
            .computeIfAbsent(parts[0], name -> new AppliedSettings(parts[1], new TreeMap<>(), true))
            .values
            .put(parts[2], stored.getProperty(key));
      }
    }
    return byFile;
  }

  static void save(Path file, Map<String, AppliedSettings> byFile) {
    Properties stored = new Properties();
    stored.setProperty("format", FORMAT);
    byFile.forEach(
        (name, applied) -> {
          if (applied.checked) {
            String prefix = name + "/" + applied.pid + "/";
            applied.values.forEach((key, value) -> stored.setProperty(prefix + key, value));
          }
        });
    try {
      AtomicFile.writePrivate(file, out -> stored.store(out, "The last good values of config/"));
    } catch (IOException e) {
      LOG.log(WARNING, "the last good settings cannot be kept in " + file + ": " + e.getMessage());
    }
  }
}
