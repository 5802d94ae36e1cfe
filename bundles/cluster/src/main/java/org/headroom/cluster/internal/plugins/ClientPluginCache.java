package org.headroom.cluster.internal.plugins;

import java.io.ByteArrayInputStream;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.headroom.registry.ServiceCatalog;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/** The plugins that clients have sent to a member. Each stays for as long as a client needs it. */
public final class ClientPluginCache {
  private static final System.Logger LOG = System.getLogger(ClientPluginCache.class.getName());

  /** In place of an objection: the member would take this bundle if its jar came along. */
  public static final String SEND = "";

  /** A withdrawn service lingers in the catalog for a moment. */
  private static final Duration SETTLING = Duration.ofSeconds(1);

  private record CachedBundle(Bundle bundle, String digest, Set<UUID> clients) {}

  private final BundleContext context;
  private final ServiceCatalog catalog;

  private final Map<String, CachedBundle> cache = new HashMap<>();

  public ClientPluginCache(BundleContext context, ServiceCatalog catalog) {
    this.context = context;
    this.catalog = catalog;
  }

  /** Installs what a client requires. Returns the objections, by bundle or by service. */
  public synchronized Map<String, String> satisfy(UUID client, RequiredServices services) {
    Map<String, String> objections = new TreeMap<>();
    List<String> absent = new ArrayList<>();
    services
        .digests()
        .forEach(
            (name, digest) -> {
              CachedBundle cached = cache.get(name);
              boolean outdated =
                  cached != null
                      && !cached.digest().equals(digest)
                      && cached.clients().equals(Set.of(client));
              Bundle present = find(name);
              if (present == null || outdated) {
                absent.add(name);
              } else if (!digest.equals(RequiredServices.ANY)
                  && !digest.equals(BundleContent.digest(present))) {
                objections.put(
                    name,
                    "another build of "
                        + name
                        + (cached == null ? "" : ", for another client")
                        + "; use one jar everywhere, or give this one a new version");
              } else if (cached != null) {
                cached.clients().add(client);
              }
            });
    if (!services.jars().keySet().containsAll(absent)) {
      return absent.stream().collect(Collectors.toMap(name -> name, name -> SEND));
    }
    cache.forEach(
        (name, cached) ->
            cached
                .clients()
                .removeIf(
                    other ->
                        other.equals(client)
                            && !cached.digest().equals(services.digests().get(name))));
    dropUnused();
    install(absent, client, services, objections);
    objections.putAll(differences(services.services()));
    return objections;
  }

  /** Unloads what only clients that have left needed. */
  public synchronized void keepFor(Predicate<UUID> present) {
    cache.values().forEach(cached -> cached.clients().removeIf(present.negate()));
    dropUnused();
  }

  private void install(
      List<String> names, UUID client, RequiredServices services, Map<String, String> objections) {
    // All are installed before any starts, since one may be another's library.
    for (boolean start : new boolean[] {false, true}) {
      for (String name : names) {
        try {
          Bundle bundle =
              context.installBundle(
                  "lent:" + name, new ByteArrayInputStream(services.jars().get(name)));
          cache.putIfAbsent(
              name,
              new CachedBundle(
                  bundle,
                  services.digests().getOrDefault(name, RequiredServices.ANY),
                  new HashSet<>(Set.of(client))));
          if (start) {
            bundle.start();
            LOG.log(Level.INFO, "loaded " + name + " from a client");
          }
        } catch (BundleException e) {
          objections.put(name, "no way to run " + name + ": " + e.getMessage());
        }
      }
    }
  }

  private void dropUnused() {
    List<Bundle> dropped = new ArrayList<>();
    for (CachedBundle cached : List.copyOf(cache.values())) {
      if (cached.clients().isEmpty()) {
        String name = BundleContent.name(cached.bundle());
        try {
          cached.bundle().uninstall();
          cache.remove(name);
          dropped.add(cached.bundle());
          LOG.log(Level.INFO, "unloaded " + name);
        } catch (BundleException e) {
          LOG.log(Level.INFO, "could not unload " + name + ": " + e.getMessage());
        }
      }
    }
    if (!dropped.isEmpty()) {
      CompletableFuture<Boolean> refreshed = new CompletableFuture<>();
      context
          .getBundle(Constants.SYSTEM_BUNDLE_ID)
          .adapt(FrameworkWiring.class)
          .refreshBundles(dropped, event -> refreshed.complete(true));
      refreshed.join();
    }
  }

  private Map<String, String> differences(Map<String, String> wanted) {
    Instant end = Instant.now().plus(SETTLING);
    while (true) {
      Map<String, String> own = RequiredServices.services(catalog);
      Map<String, String> differences = new TreeMap<>();
      wanted.forEach(
          (name, source) -> {
            if (!source.equals(own.get(name))) {
              differences.put(
                  name,
                  "%s from %s, and the client from %s; install and configure it alike on both"
                      .formatted(name, own.getOrDefault(name, "no bundle"), source));
            }
          });
      if (differences.isEmpty() || Instant.now().isAfter(end)) {
        return differences;
      }
      LockSupport.parkNanos(SETTLING.toNanos() / 10);
    }
  }

  private @Nullable Bundle find(String name) {
    return Arrays.stream(context.getBundles())
        .filter(bundle -> BundleContent.name(bundle).equals(name))
        .findAny()
        .orElse(null);
  }
}
