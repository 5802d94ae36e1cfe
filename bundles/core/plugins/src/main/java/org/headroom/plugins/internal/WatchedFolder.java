package org.headroom.plugins.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.headroom.common.AtomicFile;
import org.headroom.common.TimedCall;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginJar;
import org.headroom.plugins.internal.FolderScanner.Item;

/** Keeps the running plugins in step with a folder. */
final class WatchedFolder implements PluginFolder {
  private static final System.Logger LOG = System.getLogger(WatchedFolder.class.getName());

  /** Many tools replace a file by deleting it first; that must not unload its plugin. */
  private static final long GRACE_MILLIS = 400;

  private static final Pattern PLAIN_NAME = Pattern.compile("[^\\p{Cntrl}/\\\\:*?\"<>|]{1,200}");

  private final Path folder;
  private final FolderScanner scanner;
  private final PluginDeployer deployer;

  private final Runnable unwatch;
  private final ScheduledExecutorService sweeper =
      Executors.newSingleThreadScheduledExecutor(
          work -> TimedCall.daemon("headroom-plugins", work));
  private List<Item> seen = List.of();
  private volatile List<PluginJar> jars = List.of();
  private List<FolderScanner.Stamp> lastLook = List.of();
  private boolean closed;

  WatchedFolder(Path folder, PluginDeployer deployer, Runnable unwatch) {
    this.folder = folder;
    this.scanner = new FolderScanner(folder, file -> file.getFileName().toString());
    this.deployer = deployer;

    this.unwatch = unwatch;
  }

  /** Catches up with the folder. */
  synchronized void sync() {
    try {
      List<Item> items = closed ? seen : scanner.scan();
      if (!items.equals(seen)) {
        publish(deployer.converge(items));
        seen = items;
      }
    } catch (RuntimeException e) {
      LOG.log(Level.INFO, "the plugins in " + folder + " stay as they are, because of " + e, e);
    }
  }

  /**
   * Catches up with a change that is the same on two looks in a row, until the folder is closed.
   * File Install misses two kinds: the deletion of a file that it had no time to see, and new
   * content with the old size and modification time.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // A sweep reports its own failures.
  void startSweeping() {
    sweeper.scheduleWithFixedDelay(this::sweep, GRACE_MILLIS, GRACE_MILLIS, TimeUnit.MILLISECONDS);
  }

  private synchronized void sweep() {
    try {
      List<FolderScanner.Stamp> look = scanner.stamps();
      if (look.equals(lastLook) && !scanner.hasScanned(look)) {
        sync();
      }
      lastLook = look;
    } catch (UncheckedIOException e) {
      LOG.log(Level.DEBUG, "cannot list " + folder, e);
    }
  }

  @Override
  public List<PluginJar> list() {
    return jars;
  }

  @Override
  public synchronized PluginJar install(String file, byte[] content) {
    requireOpen();
    if (!FolderScanner.isJar(file) || !PLAIN_NAME.matcher(file).matches()) {
      throw new BadInputException(
          PluginDeployer.line(
              "'" + file + "'", "is no plain file name; use one like my-policy.jar"));
    }
    try {
      store(new BundleArchive(file, content.clone(), Instant.now()));
    } catch (BadInputException e) {
      throw new BadInputException(PluginDeployer.line(file, e.getMessage()), e);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot store " + file + " in " + folder, e);
    } finally {
      sync();
    }
    return jars.stream().filter(jar -> jar.file().equals(file)).findFirst().orElseThrow();
  }

  @Override
  public synchronized List<PluginJar> remove(String name) {
    requireOpen();
    sync();
    List<PluginJar> named = named(name);
    try {
      for (PluginJar jar : named) {
        Files.deleteIfExists(folder.resolve(jar.file()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot delete " + name + " from " + folder, e);
    } finally {
      sync();
    }
    return named;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      sweeper.shutdown();
      unwatch.run();
      jars = deployer.converge(List.of());
    }
  }

  /** The jar gets its name only once it runs, so a refused one overwrites nothing. */
  private void store(BundleArchive archive) throws IOException {
    try (AtomicFile file =
        new AtomicFile(Files.createDirectories(folder).resolve(archive.file()))) {
      file.prepare(archive.open()::transferTo);
      List<Item> kept = new ArrayList<>(List.of(Item.of(archive)));
      List<Item> replaced = new ArrayList<>();
      for (Item item : scanner.scan()) {
        BundleArchive other = item.archive();
        boolean twin = other != null && other.symbolicName().equals(archive.symbolicName());
        if (!item.file().equals(archive.file())) {
          (twin ? replaced : kept).add(item);
        }
      }
      deployer.converge(kept, archive);
      seen = kept;
      file.commit();
      for (Item item : replaced) {
        Files.deleteIfExists(folder.resolve(item.file()));
      }
    }
  }

  /** A file, or else all the files of the one bundle that has this name or such a service. */
  private List<PluginJar> named(String name) {
    List<PluginJar> files = jars.stream().filter(jar -> jar.file().equals(name)).toList();
    if (!files.isEmpty() || name.isEmpty()) {
      return files;
    }
    Predicate<String> service = found -> found.equals(name) || found.endsWith("/" + name);
    List<String> bundles =
        jars.stream()
            .filter(jar -> jar.bundle().equals(name) || jar.services().stream().anyMatch(service))
            .map(PluginJar::bundle)
            .distinct()
            .toList();
    if (bundles.size() > 1) {
      throw new BadInputException(
          "'" + name + "' could mean any of " + bundles + "; name one of them");
    }
    return jars.stream().filter(jar -> bundles.contains(jar.bundle())).toList();
  }

  private void publish(List<PluginJar> now) {
    List<PluginJar> before = jars;
    jars = now;
    FolderChangeLog.changes(before, now).forEach(line -> LOG.log(Level.INFO, line));
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException(folder + " is no longer watched");
    }
  }
}
