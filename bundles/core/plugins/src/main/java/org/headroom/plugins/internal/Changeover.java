package org.headroom.plugins.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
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
final class Changeover {
  private static final String SCHEME = "plugin:";
  private static final AtomicLong LOCATIONS = new AtomicLong();

  private final BundleContext context;
  private final FrameworkWiring framework;
  private final Map<String, Plugin> before;

  Changeover(BundleContext context, Map<String, Plugin> before) {
    this.context = context;
    this.before = before;
    framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkWiring.class);
  }

  /** Returns the plugins that run afterwards, by symbolic name. */
  Map<String, Plugin> to(Collection<Archive> wanted) throws Refusal {
    Set<Bundle> outgoing = outgoing(wanted);
    Map<String, Plugin> after = new HashMap<>();
    List<Archive> incoming = new ArrayList<>();
    for (Archive archive : wanted) {
      Plugin old = before.get(archive.symbolicName());
      if (old == null || outgoing.contains(old.bundle())) {
        incoming.add(archive);
      } else {
        after.put(archive.symbolicName(), new Plugin(archive, old.bundle()));
      }
    }
    // Of two services with one name the later bundle's is used, so a restart keeps the order.
    incoming.sort(Comparator.comparing(Archive::modified).thenComparing(Archive::file));
    bringIn(incoming, outgoing)
        .forEach(plugin -> after.put(plugin.archive().symbolicName(), plugin));
    Retirement.retire(outgoing, framework);
    return after;
  }

  /** The bundles that go or change, and the plugins that import from those. */
  private Set<Bundle> outgoing(Collection<Archive> wanted) {
    List<Bundle> changed =
        before.values().stream()
            .filter(
                plugin ->
                    plugin.bundle().getState() == Bundle.UNINSTALLED
                        || wanted.stream().noneMatch(plugin.archive()::hasSameBytes))
            .map(Plugin::bundle)
            .toList();
    Set<Bundle> outgoing = new HashSet<>(framework.getDependencyClosure(changed));
    outgoing.retainAll(before.values().stream().map(Plugin::bundle).toList());
    return outgoing;
  }

  private List<Plugin> bringIn(List<Archive> archives, Set<Bundle> outgoing) throws Refusal {
    List<Plugin> plugins = new ArrayList<>();
    Runnable endOverlap = Overlap.allow(context, outgoing);
    try {
      for (Archive archive : archives) {
        plugins.add(install(archive));
      }
      resolve(plugins, outgoing);
      Trial.run(context, plugins);
      for (Plugin plugin : plugins) {
        Trial.start(plugin);
      }
      return plugins;
    } catch (Refusal | RuntimeException e) {
      Retirement.discard(plugins.stream().map(Plugin::bundle).toList(), framework);
      throw e;
    } finally {
      endOverlap.run();
    }
  }

  private Plugin install(Archive archive) throws Refusal {
    if (Stream.of(context.getBundles()).anyMatch(bundle -> isFixture(bundle, archive))) {
      throw new Refusal(
          archive, "is " + archive + ", which the container has already; leave it out");
    }
    String location = SCHEME + LOCATIONS.incrementAndGet() + "/" + archive.symbolicName();
    try {
      return new Plugin(archive, context.installBundle(location, archive.open()));
    } catch (BundleException e) {
      throw new Refusal(archive, "cannot be installed (" + e.getMessage() + "); build it again");
    }
  }

  /** A built-in service may have a stand-in; a second server or registry would do harm. */
  private static boolean isFixture(Bundle bundle, Archive archive) {
    return !bundle.getLocation().startsWith(SCHEME)
        && archive.symbolicName().equals(bundle.getSymbolicName())
        && archive.version().equals(bundle.getVersion())
        && new Plugin(archive, bundle).services().isEmpty();
  }

  private void resolve(List<Plugin> plugins, Set<Bundle> outgoing) throws Refusal {
    if (framework.resolveBundles(plugins.stream().map(Plugin::bundle).toList())) {
      return;
    }
    // Changed jars are blamed first: without them, the jars that import from them may stay.
    for (boolean unchanged : List.of(false, true)) {
      for (Plugin plugin : plugins) {
        Plugin old = before.get(plugin.archive().symbolicName());
        if (unchanged == (old != null && old.archive().hasSameBytes(plugin.archive()))) {
          Optional<String> lack = Needs.unmet(plugin.bundle(), context, outgoing);
          if (lack.isPresent()) {
            throw new Refusal(plugin.archive(), lack.get());
          }
        }
      }
    }
    // What is left is a clash between packages, which only the resolver can explain.
    for (Plugin plugin : plugins) {
      if (plugin.bundle().getState() == Bundle.INSTALLED) {
        Trial.start(plugin);
      }
    }
  }
}
