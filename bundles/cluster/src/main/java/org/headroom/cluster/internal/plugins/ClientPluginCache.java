package org.headroom.cluster.internal.plugins;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.headroom.plugins.PluginGroup;
import org.headroom.plugins.PluginJar;
import org.headroom.registry.ServiceCatalog;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** The plugins that clients have sent to a member. Each stays for as long as a client needs it. */
public final class ClientPluginCache {
  /** In place of an objection: the member would take this bundle if its jar came along. */
  public static final String SEND = "";

  /** A withdrawn service lingers in the catalog for a moment. */
  private static final Duration SETTLING = Duration.ofSeconds(1);

  /** A jar that a client has sent. Its name is a symbolic name, a space and a version. */
  @SuppressWarnings("ArrayRecordComponent") // Jars are compared by their digests.
  private record SentJar(String name, String digest, byte[] content) {
    boolean isAnyVersionOf(String other) {
      return name.split(" ", 2)[0].equals(other.split(" ", 2)[0]);
    }
  }

  private final BundleContext context;
  private final ServiceCatalog catalog;
  private final PluginGroup plugins;
  private final Map<UUID, List<SentJar>> sent = new HashMap<>();

  public ClientPluginCache(BundleContext context, ServiceCatalog catalog, PluginGroup plugins) {
    this.context = context;
    this.catalog = catalog;
    this.plugins = plugins;
  }

  /** Runs what a client requires. Returns the objections, by bundle or by service. */
  public synchronized Map<String, String> satisfy(UUID client, RequiredServices services) {
    // A bundle's objection comes first, since it is the cause of those of its services.
    Map<String, String> objections = new LinkedHashMap<>();
    List<SentJar> needed = new ArrayList<>();
    for (String name : services.digests().keySet()) {
      obtain(name, client, services, needed::add).ifPresent(why -> objections.put(name, why));
    }
    if (objections.containsValue(SEND)) {
      objections.values().retainAll(List.of(SEND));
      return objections;
    }
    sent.put(client, needed);
    for (PluginJar jar : deploy()) {
      if (!jar.problem().isEmpty() && services.digests().containsKey(jar.file())) {
        objections.put(jar.file(), "refused a plugin: " + jar.problem());
      }
    }
    objections.putAll(differences(services.services()));
    return objections;
  }

  /** Unloads what only clients that have left needed. */
  public synchronized void keepFor(Predicate<UUID> present) {
    if (sent.keySet().removeIf(present.negate())) {
      deploy();
    }
  }

  /** Passes on the jar to run, unless the member has that bundle itself. Returns any objection. */
  private Optional<String> obtain(
      String name, UUID client, RequiredServices services, Consumer<SentJar> needed) {
    String digest = services.digests().getOrDefault(name, RequiredServices.ANY);
    SentJar held = find(name, any -> true);
    Bundle own = installed(name);
    byte[] enclosed = services.jars().get(name);
    if (own != null && (held == null || !held.name.equals(name))) {
      return digest.equals(RequiredServices.ANY) || digest.equals(BundleContent.digest(own))
          ? Optional.empty()
          : Optional.of(
              "another build of %s; use one jar everywhere, or give this one a new version"
                  .formatted(name));
    }
    if (held != null && held.name.equals(name) && held.digest.equals(digest)) {
      needed.accept(held);
    } else if (held != null && find(name, other -> !other.equals(client)) != null) {
      return Optional.of(
          "another build of " + held.name + ", for another client; use one jar everywhere");
    } else if (enclosed == null) {
      return Optional.of(SEND);
    } else {
      needed.accept(new SentJar(name, digest, enclosed));
    }
    return Optional.empty();
  }

  private List<PluginJar> deploy() {
    Map<String, byte[]> jars = new TreeMap<>();
    sent.values().stream().flatMap(List::stream).forEach(jar -> jars.put(jar.name, jar.content));
    return plugins.run(jars);
  }

  /** Any version of a bundle that one of these clients has sent. */
  private @Nullable SentJar find(String name, Predicate<UUID> clients) {
    return sent.entrySet().stream()
        .filter(client -> clients.test(client.getKey()))
        .flatMap(client -> client.getValue().stream())
        .filter(jar -> jar.isAnyVersionOf(name))
        .findAny()
        .orElse(null);
  }

  private Map<String, String> differences(Map<String, String> wanted) {
    Instant end = Instant.now().plus(SETTLING);
    while (true) {
      Map<String, String> own = RequiredServices.servicesOf(catalog);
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

  private @Nullable Bundle installed(String name) {
    return Arrays.stream(context.getBundles())
        .filter(bundle -> BundleContent.name(bundle).equals(name))
        .findAny()
        .orElse(null);
  }
}
