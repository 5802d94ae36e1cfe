package org.headroom.plugins.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;

/** The plugins that some folders hold. A file is read again only when it has changed. */
final class FolderScanner {
  private static final System.Logger LOG = System.getLogger(FolderScanner.class.getName());

  /** Many tools replace a file by deleting it first; that must not unload its plugin. */
  private static final int LOOKS_AT_A_DELETION = 5;

  private static final String UNREADABLE = "cannot be read; check its owner and mode";

  /**
   * One file.
   *
   * @param archive its content; null if that is no whole bundle
   * @param damage why it is none
   */
  record Item(String file, @Nullable BundleArchive archive, String damage) {
    static Item of(BundleArchive archive) {
      return new Item(archive.file(), archive, "");
    }
  }

  /**
   * What tells one content of a file from the next without reading it.
   *
   * @param changed the inode's change time, which moves even if a copy keeps the old file's size
   *     and modification time, as {@code cp -p} of a reproducible build does
   */
  record Stamp(Path path, long size, FileTime modified, Object changed, @Nullable Object inode) {
    /** Empty for what is no regular file, or was deleted just now. */
    static Stream<Stamp> of(Path file) {
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      try {
        BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
        Object changed = unix ? Files.getAttribute(file, "unix:ctime") : now.creationTime();
        Stamp stamp = new Stamp(file, now.size(), now.lastModifiedTime(), changed, now.fileKey());
        return now.isRegularFile() ? Stream.of(stamp) : Stream.empty();
      } catch (IOException e) {
        return Stream.empty();
      }
    }
  }

  private final PluginReader reader;
  private final Function<Path, String> label;

  /** For each folder or single file, the names that are looked at in every scan. */
  private final Map<Path, Predicate<String>> places = new LinkedHashMap<>();

  private final Set<Stamp> fixed = new LinkedHashSet<>();
  private Map<Stamp, Item> items = Map.of();
  private List<Stamp> lastLook = List.of();
  private int equalLooks;

  /** {@code label} gives the name that a file has in messages. */
  FolderScanner(PluginReader reader, Function<Path, String> label) {
    this.reader = reader;
    this.label = label;
  }

  void add(Path folder) {
    places.put(folder, name -> true);
  }

  /** Adds a folder or a file, whose jars stay as they are now. False if it holds no plugin. */
  boolean addWithFixedJars(Path place) {
    if (places.keySet().stream().map(FolderScanner::absolute).noneMatch(absolute(place)::equals)) {
      places.put(place, PluginReader::isSource);
      fixed.addAll(stamps(place, name -> !PluginReader.isSource(name)));
    }
    return !stamps(place, name -> true).isEmpty();
  }

  /** The plugins by name. An unchanged file gives an equal item. */
  List<Item> scan() {
    Map<Stamp, Item> found = new LinkedHashMap<>();
    for (Stamp stamp : stamps()) {
      Item known = items.get(stamp);
      found.put(stamp, known == null || mayHaveHealed(known) ? read(stamp) : known);
    }
    items = found;
    return List.copyOf(found.values());
  }

  /** A read may fail for a passing cause. The compiler would only give the same error again. */
  private static boolean mayHaveHealed(Item item) {
    return item.archive() == null
        && (!PluginReader.isSource(item.file()) || item.damage().equals(UNREADABLE));
  }

  /** Has the deployer catch up with the files. */
  void sync(PluginDeployer deployer) {
    try {
      deployer.follow(scan());
    } catch (RuntimeException e) {
      LOG.log(
          Level.INFO,
          "the plugins in " + places.keySet() + " stay as they are, because of " + e,
          e);
    }
  }

  /** Catches up with a change that is the same on calls in a row, and so is complete. */
  void syncIfSettled(PluginDeployer deployer) {
    try {
      List<Stamp> look = stamps();
      equalLooks = look.equals(lastLook) ? equalLooks + 1 : 1;
      lastLook = look;
      List<Stamp> scanned = List.copyOf(items.keySet());
      int needed = scanned.containsAll(look) ? LOOKS_AT_A_DELETION : 2;
      if (equalLooks >= needed && !look.equals(scanned)) {
        sync(deployer);
      }
    } catch (UncheckedIOException e) {
      LOG.log(Level.DEBUG, "cannot list " + places.keySet(), e);
    }
  }

  private List<Stamp> stamps() {
    Set<Stamp> all = new LinkedHashSet<>(fixed);
    places.forEach((place, names) -> all.addAll(stamps(place, names)));
    return List.copyOf(all);
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private static List<Stamp> stamps(Path folder, Predicate<String> names) {
    Predicate<String> wanted = names.and(PluginReader::isPlugin);
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.of(folder)) {
      return files
          .filter(file -> wanted.test(file.getFileName().toString()))
          .sorted()
          .flatMap(Stamp::of)
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Item read(Stamp stamp) {
    String file = label.apply(stamp.path());
    try {
      PluginReader.requireSize(file, stamp.size());
      byte[] content = Files.readAllBytes(stamp.path());
      return Item.of(reader.read(file, content, stamp.modified().toInstant()));
    } catch (BadInputException e) {
      return new Item(file, null, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return new Item(file, null, UNREADABLE);
    }
  }
}
