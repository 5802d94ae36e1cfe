package org.headroom.plugins.internal;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.headroom.common.TimedCall;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** Takes bundles out of the container, without breaking the code of theirs that still runs. */
final class BundleUninstaller {
  private static final System.Logger LOG = System.getLogger(BundleUninstaller.class.getName());
  private static final Duration DEADLINE = Duration.ofSeconds(5);

  private interface Step {
    void take(Bundle bundle) throws BundleException;
  }

  private BundleUninstaller() {}

  /**
   * Withdraws the services and uninstalls. A round may be in flight, and an idle network will ask
   * its old instance to save itself at the next round, however late. Felix closes the jar now, so
   * every class is loaded first; the class loader is collected once the last instance is dropped.
   */
  static void retire(Collection<Bundle> bundles, FrameworkWiring framework) {
    stop(bundles);
    List<BundleWiring> wirings =
        bundles.stream()
            .flatMap(bundle -> Stream.ofNullable(bundle.adapt(BundleWiring.class)))
            .toList();
    for (BundleWiring wiring : wirings) {
      Stream<BundleWiring> providers =
          wiring.getRequiredWires(null).stream().map(BundleWire::getProviderWiring);
      Stream.concat(Stream.of(wiring), providers.filter(wirings::contains))
          .distinct()
          .flatMap(BundleUninstaller::classNames)
          .forEach(name -> preload(name, wiring.getClassLoader()));
    }
    discard(bundles, framework);
  }

  /** Uninstalls bundles that nothing has used. */
  static void discard(Collection<Bundle> bundles, FrameworkWiring framework) {
    each(bundles, Bundle::uninstall);
    List<Bundle> pending = new ArrayList<>(framework.getRemovalPendingBundles());
    pending.retainAll(bundles);
    if (!pending.isEmpty()) {
      // Until the refresh is done, the next change could still be wired to their packages.
      CompletableFuture<FrameworkEvent> done = new CompletableFuture<>();
      framework.refreshBundles(pending, done::complete);
      done.completeOnTimeout(null, DEADLINE.toSeconds(), TimeUnit.SECONDS).join();
    }
  }

  static void stop(Collection<Bundle> bundles) {
    each(bundles, bundle -> bundle.stop(Bundle.STOP_TRANSIENT));
  }

  private static void each(Collection<Bundle> bundles, Step step) {
    for (Bundle bundle : bundles) {
      try {
        TimedCall.run(
            "headroom-plugin-stop",
            DEADLINE,
            () -> {
              if (bundle.getState() != Bundle.UNINSTALLED) {
                step.take(bundle);
              }
              return bundle;
            });
      } catch (ExecutionException | TimeoutException | IllegalStateException e) {
        LOG.log(Level.WARNING, "{0} did not stop cleanly: {1}", bundle, e);
      }
    }
  }

  private static Stream<String> classNames(BundleWiring wiring) {
    int own = BundleWiring.LISTRESOURCES_LOCAL | BundleWiring.LISTRESOURCES_RECURSE;
    return wiring.listResources("/", "*.class", own).stream()
        .map(path -> path.substring(0, path.length() - ".class".length()).replace('/', '.'));
  }

  private static void preload(String name, ClassLoader loader) {
    try {
      Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError e) {
      // What cannot be loaded now could not have been loaded by the plugin either.
    }
  }
}
