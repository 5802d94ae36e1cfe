package org.headroom.plugins.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.plugins.PluginJar;

/** Tells what changed in a folder, each thing once. */
final class FolderChangeLog {
  private FolderChangeLog() {}

  static List<String> changes(List<PluginJar> before, List<PluginJar> after) {
    List<String> lines = new ArrayList<>();
    for (PluginJar jar : after) {
      if (!before.contains(jar)) {
        lines.add(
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
        lines.add("unloaded " + name(jar));
      }
    }
    return lines;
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
