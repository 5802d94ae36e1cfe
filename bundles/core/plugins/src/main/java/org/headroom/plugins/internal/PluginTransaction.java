package org.headroom.plugins.internal;

import static java.util.Comparator.comparing;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * One change of the running plugins, made whole or not at all. The new bundles are installed beside
 * the old, tried out of sight and started before the old ones stop, so a service is never missing.
 */
final class PluginTransaction {
  private static final String SCHEME = "plugin:";
  private static final AtomicLong LOCATIONS = new AtomicLong();

  private final BundleContext context;
  private final FrameworkWiring framework;
  private final Map<String, InstalledPlugin> before;

  PluginTransaction(BundleContext context, Map<String, InstalledPlugin> before) {
    this.context = context;
    this.before = before;
    framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkWiring.class);
  }

  /** Returns the plugins that run afterwards, by symbolic name. */
  Map<String, InstalledPlugin> to(Collection<BundleArchive> wanted) throws PluginRefusedException {
    Set<Bundle> outgoing = outgoing(wanted);
    Map<String, InstalledPlugin> after = new HashMap<>();
    List<BundleArchive> incoming = new ArrayList<>();
    for (BundleArchive archive : wanted) {
      InstalledPlugin old = before.get(archive.symbolicName());
      if (old == null || outgoing.contains(old.bundle())) {
        incoming.add(archive);
      } else {
        after.put(archive.symbolicName(), new InstalledPlugin(archive, old.bundle()));
      }
    }
    // Of two services with one name the later bundle's is used, so a restart keeps the order.
    incoming.sort(comparing(BundleArchive::modified).thenComparing(BundleArchive::file));
    installAndStart(incoming, outgoing)
        .forEach(plugin -> after.put(plugin.archive().symbolicName(), plugin));
    BundleUninstaller.retire(outgoing, framework);
    return after;
  }

  /** The bundles that go or change, and the plugins that import from those. */
  private Set<Bundle> outgoing(Collection<BundleArchive> wanted) {
    List<Bundle> changed =
        before.values().stream()
            .filter(
                plugin ->
                    plugin.bundle().getState() == Bundle.UNINSTALLED
                        || wanted.stream().noneMatch(plugin.archive()::hasSameBytes))
            .map(InstalledPlugin::bundle)
            .toList();
    Set<Bundle> outgoing = new HashSet<>(framework.getDependencyClosure(changed));
    outgoing.retainAll(before.values().stream().map(InstalledPlugin::bundle).toList());
    return outgoing;
  }

  private List<InstalledPlugin> installAndStart(List<BundleArchive> archives, Set<Bundle> outgoing)
      throws PluginRefusedException {
    List<InstalledPlugin> plugins = new ArrayList<>();
    Runnable endOverlap = BundleVersionHooks.allow(context, outgoing);
    try {
      for (BundleArchive archive : archives) {
        plugins.add(install(archive));
      }
      resolve(plugins, outgoing);
      IsolatedStart.run(context, plugins);
      for (InstalledPlugin plugin : plugins) {
        IsolatedStart.start(plugin);
      }
      return plugins;
    } catch (PluginRefusedException | RuntimeException e) {
      BundleUninstaller.discard(plugins.stream().map(InstalledPlugin::bundle).toList(), framework);
      throw e;
    } finally {
      endOverlap.run();
    }
  }

  private InstalledPlugin install(BundleArchive archive) throws PluginRefusedException {
    if (Stream.of(context.getBundles()).anyMatch(bundle -> duplicatesCoreBundle(bundle, archive))) {
      throw new PluginRefusedException(
          archive, "is " + archive + ", which the container has already; leave it out");
    }
    String location = SCHEME + LOCATIONS.incrementAndGet() + "/" + archive.symbolicName();
    try {
      return new InstalledPlugin(
          archive, context.installBundle(location, new ByteArrayInputStream(archive.content())));
    } catch (BundleException e) {
      throw new PluginRefusedException(
          archive, "cannot be installed (" + e.getMessage() + "); build it again");
    }
  }

  /** A built-in service may have a stand-in; a second server or registry would do harm. */
  private static boolean duplicatesCoreBundle(Bundle bundle, BundleArchive archive) {
    return !bundle.getLocation().startsWith(SCHEME)
        && archive.symbolicName().equals(bundle.getSymbolicName())
        && archive.version().equals(bundle.getVersion())
        && new InstalledPlugin(archive, bundle).services().isEmpty();
  }

  private void resolve(List<InstalledPlugin> plugins, Set<Bundle> outgoing)
      throws PluginRefusedException {
    if (framework.resolveBundles(plugins.stream().map(InstalledPlugin::bundle).toList())) {
      return;
    }
    // Changed jars are blamed first: without them, the jars that import from them may stay.
    for (InstalledPlugin plugin : plugins.stream().sorted(comparing(this::isUnchanged)).toList()) {
      Optional<String> lack = MissingRequirements.unmet(plugin.bundle(), context, outgoing);
      if (lack.isPresent()) {
        throw new PluginRefusedException(plugin.archive(), lack.get());
      }
    }
    // What is left is a clash between packages, which only the resolver can explain.
    for (InstalledPlugin plugin : plugins) {
      if (plugin.bundle().getState() == Bundle.INSTALLED) {
        IsolatedStart.start(plugin);
      }
    }
  }

  private boolean isUnchanged(InstalledPlugin plugin) {
    return before.values().stream().anyMatch(old -> old.archive().hasSameBytes(plugin.archive()));
  }
}
