package org.headroom.plugins.internal;

import java.lang.System.Logger.Level;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.headroom.api.BadInputException;
import org.headroom.plugins.PluginJar;
import org.headroom.plugins.PluginJar.State;
import org.headroom.plugins.internal.FolderScanner.Item;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** Decides which jars should run, makes it so, and tells what changed. Callers must take turns. */
final class PluginDeployer {
  private static final System.Logger LOG = System.getLogger(PluginDeployer.class.getName());

  private final BundleContext context;

  /** These are not tried again, since each try would hold up every other jar. */
  private final Map<BundleArchive, String> hung = new HashMap<>();

  private Map<String, InstalledPlugin> running = Map.of();
  private List<Item> seen = List.of();
  private volatile List<PluginJar> plugins = List.of();

  PluginDeployer(BundleContext context) {
    this.context = context;
  }

  /** What became of each file. Any thread may ask. */
  List<PluginJar> plugins() {
    return plugins;
  }

  /** Runs as many of the jars as can run, and nothing else. */
  void run(List<Item> items) {
    plugins = converge(items, null);
  }

  /** As {@link #run} if the files have changed, with a line in the log for each change. */
  void follow(List<Item> items) {
    if (items.equals(seen)) {
      return;
    }
    List<PluginJar> before = plugins;
    run(items);
    plugins.stream()
        .filter(jar -> !before.contains(jar))
        .forEach(jar -> LOG.log(Level.INFO, news(jar)));
    before.stream()
        .filter(jar -> jar.state() == State.ACTIVE || jar.state() == State.OUTDATED)
        .filter(jar -> !running.containsKey(jar.bundle()))
        .forEach(jar -> LOG.log(Level.INFO, "unloaded " + name(jar)));
  }

  /**
   * Runs the jars ahead of the next {@link #follow}, provided that the essential one can run.
   *
   * @throws BadInputException if it cannot; nothing has changed then
   */
  List<PluginJar> converge(List<Item> items, @Nullable BundleArchive essential) {
    hung.keySet().retainAll(items.stream().map(Item::archive).toList());
    Map<BundleArchive, String> refused = new HashMap<>(hung);
    while (true) {
      try {
        running = new PluginTransaction(context, running).to(choose(items, refused));
        seen = items;
        return items.stream().map(item -> describe(item, refused)).toList();
      } catch (PluginRefusedException refusal) {
        if (refusal.archive.equals(essential)) {
          throw new BadInputException(refusal.reason, refusal);
        }
        refused.put(refusal.archive, refusal.reason);
        if (refusal.hung) {
          hung.put(refusal.archive, refusal.reason);
        }
      }
    }
  }

  /**
   * For each symbolic name, the best jar. A file that is of no use stands for what it last held.
   */
  private Collection<BundleArchive> choose(List<Item> items, Map<BundleArchive, String> refused) {
    Map<String, BundleArchive> best = new HashMap<>();
    for (Item item : items) {
      BundleArchive usable = item.archive();
      if (usable == null || refused.containsKey(usable)) {
        usable = runningFrom(item).map(InstalledPlugin::archive).orElse(null);
      }
      if (usable != null && !refused.containsKey(usable)) {
        best.merge(usable.symbolicName(), usable, BinaryOperator.maxBy(BundleArchive.PRECEDENCE));
      }
    }
    return best.values();
  }

  private static String news(PluginJar jar) {
    return switch (jar.state()) {
      case ACTIVE ->
          "loaded "
              + name(jar)
              + (jar.services().isEmpty() ? "" : ": ")
              + String.join(", ", jar.services());
      case OUTDATED -> jar.problem() + "; its earlier content keeps running";
      case SHADOWED, FAILED -> jar.problem();
    };
  }

  private static String name(PluginJar jar) {
    String bundle = jar.bundle() + " " + jar.version();
    return bundle.equals(jar.file()) ? bundle : line(jar.file(), "(" + bundle + ")");
  }

  private Optional<InstalledPlugin> runningFrom(Item item) {
    return running.values().stream()
        .filter(plugin -> plugin.archive().file().equals(item.file()))
        .findFirst();
  }

  private PluginJar describe(Item item, Map<BundleArchive, String> refused) {
    BundleArchive held = item.archive();
    String problem = held == null ? item.damage() : refused.getOrDefault(held, "");
    InstalledPlugin plugin = runningFrom(item).orElse(null);
    if (plugin != null) {
      return problem.isEmpty()
          ? jar(plugin.archive(), State.ACTIVE, plugin.services(), "")
          : jar(plugin.archive(), State.OUTDATED, plugin.services(), problem);
    }
    if (held == null) {
      return new PluginJar(
          item.file(), State.FAILED, "", "", "", List.of(), line(item.file(), problem));
    }
    InstalledPlugin winner = running.get(held.symbolicName());
    if (winner == null || !problem.isEmpty()) {
      return jar(held, State.FAILED, List.of(), problem);
    }
    String rule =
        winner.archive().version().equals(held.version()) ? "is newer" : "has a higher version";
    String hidden =
        "is not used, as %s is also %s and %s; remove one of them"
            .formatted(winner.archive().file(), held.symbolicName(), rule);
    return jar(held, State.SHADOWED, List.of(), hidden);
  }

  private static PluginJar jar(
      BundleArchive archive, State state, List<String> services, String problem) {
    return new PluginJar(
        archive.file(),
        state,
        archive.symbolicName(),
        archive.version().toString(),
        archive.sha256(),
        services,
        problem.isEmpty() ? "" : line(archive.file(), problem));
  }

  /** A problem that starts with a line number, as in {@code :6: error}, joins the file's name. */
  static String line(String file, @Nullable String problem) {
    String gap = problem != null && problem.startsWith(":") ? "" : " ";
    return (file + gap + problem).replaceAll("\\p{Cntrl}", "?");
  }
}
