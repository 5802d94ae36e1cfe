package org.headroom.plugins.internal;

import java.lang.System.Logger.Level;
import java.util.List;
import org.headroom.plugins.PluginJar;

/** Tells what changed in a folder, each thing once. */
final class FolderChangeLog {
  private static final System.Logger LOG = System.getLogger(FolderChangeLog.class.getName());

  private FolderChangeLog() {}

  static void write(List<PluginJar> before, List<PluginJar> after) {
    for (PluginJar jar : after) {
      if (!before.contains(jar)) {
        LOG.log(
            Level.INFO,
            switch (jar.state()) {
              case ACTIVE -> "loaded " + name(jar) + services(jar);
              case OUTDATED -> jar.problem() + "; its earlier content keeps running";
              case SHADOWED, FAILED -> jar.problem();
            });
      }
    }
    for (PluginJar jar : before) {
      if (runs(jar)
          && after.stream().noneMatch(next -> runs(next) && next.bundle().equals(jar.bundle()))) {
        LOG.log(Level.INFO, "unloaded " + name(jar));
      }
    }
  }

  private static boolean runs(PluginJar jar) {
    return jar.state() == PluginJar.State.ACTIVE || jar.state() == PluginJar.State.OUTDATED;
  }

  private static String name(PluginJar jar) {
    String bundle = jar.bundle() + " " + jar.version();
    return bundle.equals(jar.file()) ? bundle : PluginDeployer.line(jar.file(), "(" + bundle + ")");
  }

  private static String services(PluginJar jar) {
    return jar.services().isEmpty() ? "" : ": " + String.join(", ", jar.services());
  }
}
