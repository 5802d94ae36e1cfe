package org.headroom.server.internal;

import static java.lang.System.Logger.Level.WARNING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Has File Install carry {@code PID.cfg} files into Config Admin, now and as they change. */
final class ConfigFolder {
  /** Where the server listens is for its flags to say, which guard it. */
  private static final String FILES = "(?!org\\.apache\\.felix\\.)[^.].*\\.cfg";

  private static final System.Logger LOG = System.getLogger(ConfigFolder.class.getName());
  private static final String POLL_MILLIS = "500";

  private ConfigFolder() {}

  /** Returns when the files that are there have been read, so that networks resume under them. */
  static void watch(Path folder, ConfigurationAdmin admin) throws IOException {
    Configuration watcher = admin.createFactoryConfiguration("org.apache.felix.fileinstall", "?");
    watcher.update(
        FrameworkUtil.asDictionary(
            Map.of(
                // File Install substitutes variables in its settings.
                "felix.fileinstall.dir",
                folder.toString().replace("\\", "\\\\").replace("${", "$\\{"),
                "felix.fileinstall.filter",
                FILES,
                "felix.fileinstall.poll",
                POLL_MILLIS,
                "felix.fileinstall.tmpdir",
                "${java.io.tmpdir}",
                "felix.fileinstall.subdir.mode",
                "skip",
                "felix.fileinstall.noInitialDelay",
                "true",
                "felix.fileinstall.enableConfigSave",
                "false")));
    long files;
    try (Stream<Path> listing = Files.list(folder)) {
      files = listing.filter(file -> file.getFileName().toString().matches(FILES)).count();
    }
    if (!ContainerWait.until(() -> loaded(admin) >= files)) {
      LOG.log(
          WARNING,
          "not every file in "
              + folder
              + " could be read; each must be PID.cfg, with lines of key=value");
    }
  }

  private static int loaded(ConfigurationAdmin admin) {
    try {
      Configuration[] found = admin.listConfigurations("(felix.fileinstall.filename=*)");
      return found == null ? 0 : found.length;
    } catch (IOException | InvalidSyntaxException e) {
      throw new IllegalStateException("Config Admin cannot list its configurations", e);
    }
  }
}
