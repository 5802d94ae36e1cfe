package org.headroom.launcher;

import java.util.List;
import org.osgi.framework.Bundle;

/**
 * Loads picocli on another core while the bundles start. Its class files are too old for a class
 * archive, so parsing and verifying them is the largest single cost of a short command.
 */
record ClassPreloader(Bundle picocli) implements Runnable {

  static void start(List<Bundle> bundles) {
    for (Bundle bundle : bundles) {
      if ("picocli".equals(bundle.getSymbolicName())) {
        Thread thread = new Thread(new ClassPreloader(bundle), "headroom-preload");
        thread.setDaemon(true);
        thread.start();
      }
    }
  }

  @Override
  public void run() {
    try {
      // Making one command line touches nearly all the classes that any other needs.
      Class<?> spec = picocli.loadClass("picocli.CommandLine$Model$CommandSpec");
      Object empty = spec.getMethod("create").invoke(null);
      picocli.loadClass("picocli.CommandLine").getConstructor(Object.class).newInstance(empty);
    } catch (ReflectiveOperationException | IllegalStateException e) {
      // Nothing is lost but time: the command loads what it needs, and reports its own failures.
    }
  }
}
