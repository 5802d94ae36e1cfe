package org.headroom.launcher;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.spi.ToolProvider;
import org.apache.felix.framework.FrameworkFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/** One Felix, with a cache of its own so that several can run at once. */
final class FelixContainer {
  private static final long STOP_MILLIS = 10_000;

  private final Map<String, String> config = new HashMap<>();
  private final boolean verbose;

  /** Held while starting, so that a stop finds all of the container or nothing. */
  private final Lock turn = new ReentrantLock();

  private volatile boolean stopping;
  private volatile @Nullable ScratchFolder scratch;
  private volatile @Nullable Framework framework;

  FelixContainer(Map<String, String> properties, boolean verbose) {
    this.verbose = verbose;
    // Of the container's own log, only errors tell a user anything: they say why a part is missing.
    config.put("felix.log.level", verbose ? "1" : "0");
    config.put("ds.log.enabled", String.valueOf(verbose));
    config.put("org.ops4j.pax.logging.DefaultServiceLog.level", "ERROR");
    // Nobody shares the cache, and resolving takes less time than starting threads for it.
    config.put("felix.cache.locking", "false");
    config.put("felix.resolver.parallelism", "1");
    // Felix's HTTP service would listen on every address; it stays off until it is configured.
    config.put("org.apache.felix.http.enable", "false");
    config.put("org.apache.felix.http.host", "127.0.0.1");
    config.put("gosh.args", "--nointeractive");
    config.putAll(properties);
  }

  /** Starts the bundles, and returns the command line that they provide; none after a stop. */
  Optional<ToolProvider> start(Collection<Path> jars) throws IOException, BundleException {
    turn.lock();
    try {
      return stopping ? Optional.empty() : Optional.of(launch(jars)).filter(tool -> !stopping);
    } finally {
      turn.unlock();
    }
  }

  private ToolProvider launch(Collection<Path> jars) throws IOException, BundleException {
    scratch = ScratchFolder.create();
    config.putIfAbsent(Constants.FRAMEWORK_STORAGE, scratch.path().resolve("felix").toString());
    // SQLite unpacks its native library.
    System.getProperties().putIfAbsent("org.sqlite.tmpdir", scratch.path().toString());
    framework = new FrameworkFactory().newFramework(config);
    framework.start();
    BundleContext context = framework.getBundleContext();
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : jars) {
      bundles.add(context.installBundle("reference:" + jar.toUri().toASCIIString()));
    }
    // One resolution for all; a bundle that fails it says why when it is started.
    framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
    Thread preloader = new Thread(() -> preloadPicocli(bundles), "headroom-preload");
    preloader.setDaemon(true);
    preloader.start();
    for (Bundle bundle : bundles) {
      if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
        bundle.start();
      }
    }
    ServiceReference<ToolProvider> tool = context.getServiceReference(ToolProvider.class);
    if (tool == null) {
      throw new BundleException("no bundle provides the command line; check features/core.json");
    }
    return context.getService(tool);
  }

  /**
   * Runs on another core while the bundles start. Picocli's class files are too old for a class
   * archive, so parsing and verifying them is the largest single cost of a short command.
   */
  private static void preloadPicocli(List<Bundle> bundles) {
    try {
      for (Bundle bundle : bundles) {
        if ("picocli".equals(bundle.getSymbolicName())) {
          // Making one command line touches nearly all the classes that any other needs.
          Class<?> spec = bundle.loadClass("picocli.CommandLine$Model$CommandSpec");
          Object empty = spec.getMethod("create").invoke(null);
          bundle.loadClass("picocli.CommandLine").getConstructor(Object.class).newInstance(empty);
        }
      }
    } catch (ReflectiveOperationException | IllegalStateException e) {
      // Nothing is lost but time: the command loads what it needs, and reports its own failures.
    }
  }

  /** Lets every component deactivate, then removes the cache. */
  void stop() {
    stopping = true;
    if (!verbose) {
      // On Ctrl-C the command is still running, and fails as its bundles go away beneath it.
      Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {});
    }
    try {
      // A start that hangs is not waited for.
      if (turn.tryLock(STOP_MILLIS, TimeUnit.MILLISECONDS)) {
        turn.unlock();
      }
      if (framework != null) {
        framework.stop();
        framework.waitForStop(STOP_MILLIS);
      }
      if (scratch != null) {
        scratch.delete();
      }
    } catch (BundleException | IOException e) {
      System.getLogger(FelixContainer.class.getName())
          .log(Level.WARNING, "the container did not stop cleanly: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
