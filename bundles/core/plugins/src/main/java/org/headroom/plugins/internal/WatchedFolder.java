package org.headroom.plugins.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.AtomicFile;
import org.headroom.common.TimedCall;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginJar;
import org.headroom.plugins.internal.FolderScanner.Item;
import org.osgi.framework.BundleContext;

/** A server's plugins folder, which is followed, and which plugins are installed into. */
final class WatchedFolder implements PluginFolder {
  /** Polling also works on network mounts, and after the folder is deleted and made again. */
  private static final long POLL_MILLIS = 100;

  private static final Pattern PLAIN_NAME = Pattern.compile("[^\\p{Cntrl}/\\\\:*?\"<>|]{1,200}");

  private final Path folder;
  private final FolderScanner scanner;
  private final PluginReader reader;
  private final PluginDeployer deployer;
  private final FolderLoader named;
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(
          work -> TimedCall.daemon("headroom-plugins", work));

  /** {@code named} has the plugins of {@code --plugins}, whose edits are followed as well. */
  WatchedFolder(Path folder, BundleContext context, FolderLoader named) {
    this.folder = folder;
    this.named = named;
    reader = new PluginReader(context);
    scanner = new FolderScanner(reader, file -> file.getFileName().toString());
    scanner.add(folder);
    deployer = new PluginDeployer(context);
  }

  @Override
  public synchronized void sync() {
    if (!poller.isShutdown()) {
      scanner.sync(deployer);
    }
  }

  /** Loads what the folder holds now, and follows it until it is closed. */
  @SuppressWarnings("FutureReturnValueIgnored") // A poll reports its own failures.
  synchronized void start() {
    scanner.sync(deployer);
    poller.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  private synchronized void poll() {
    if (!poller.isShutdown()) {
      scanner.syncIfSettled(deployer);
      named.followEdits();
    }
  }

  @Override
  public List<PluginJar> list() {
    return Stream.concat(deployer.plugins().stream(), named.sources().stream()).toList();
  }

  @Override
  public synchronized PluginJar install(String file, byte[] content) {
    requireOpen();
    if (!PluginReader.isPlugin(file) || !PLAIN_NAME.matcher(file).matches()) {
      throw new BadInputException(
          PluginDeployer.line(
              "'" + file + "'", "is no plain file name; use one like my-policy.jar or Timid.java"));
    }
    try {
      byte[] copy = content.clone();
      store(reader.read(file, copy, Instant.now()), copy);
    } catch (BadInputException e) {
      throw new BadInputException(PluginDeployer.line(file, e.getMessage()), e);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot store " + file + " in " + folder, e);
    } finally {
      scanner.sync(deployer);
    }
    return find(file).get(0);
  }

  @Override
  public synchronized List<PluginJar> remove(String name) {
    requireOpen();
    scanner.sync(deployer);
    List<PluginJar> found = find(name);
    try {
      for (PluginJar jar : found) {
        discard(jar.file());
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot delete " + name + " from " + folder, e);
    } finally {
      scanner.sync(deployer);
    }
    return found;
  }

  @Override
  public synchronized void close() {
    poller.shutdown();
    deployer.run(List.of());
  }

  /** The jar gets its name only once it runs, so a refused one overwrites nothing. */
  private void store(BundleArchive archive, byte[] content) throws IOException {
    try (AtomicFile file =
        new AtomicFile(Files.createDirectories(folder).resolve(archive.file()))) {
      file.prepare(out -> out.write(content));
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
      file.commit();
      for (Item item : replaced) {
        discard(item.file());
      }
    }
  }

  /** A source file may be its author's only copy, so it is renamed and not deleted. */
  private void discard(String name) throws IOException {
    Path file = folder.resolve(name);
    if (PluginReader.isSource(name) && Files.exists(file)) {
      Files.move(file, folder.resolve(name + REMOVED), StandardCopyOption.REPLACE_EXISTING);
    } else {
      Files.deleteIfExists(file);
    }
  }

  /** A file, or else all the files of the one bundle that has this name or such a service. */
  private List<PluginJar> find(String name) {
    List<PluginJar> jars = deployer.plugins();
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

  private void requireOpen() {
    if (poller.isShutdown()) {
      throw new IllegalStateException(folder + " is no longer watched");
    }
  }
}
