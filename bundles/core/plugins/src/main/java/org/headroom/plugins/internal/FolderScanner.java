package org.headroom.plugins.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;

/** What a folder holds. A file is read again only when it has changed. */
final class FolderScanner {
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
  record Stamp(Path path, long size, FileTime modified, Object changed, @Nullable Object inode) {}

  private final Path folder;
  private final Function<Path, String> label;
  private Map<Stamp, Item> items = Map.of();

  /** {@code label} gives the name that a file has in messages. */
  FolderScanner(Path folder, Function<Path, String> label) {
    this.folder = folder;
    this.label = label;
  }

  /** Editors, macOS and rsync leave hidden files beside the real ones. */
  static boolean isJar(String file) {
    return file.toLowerCase(Locale.ROOT).endsWith(".jar") && !file.startsWith(".");
  }

  /** The jars by name. An unchanged file gives an equal item. */
  List<Item> scan() {
    Map<Stamp, Item> found = new LinkedHashMap<>();
    for (Stamp stamp : stamps()) {
      Item known = items.get(stamp);
      // A damaged file is read again, since the cause may have been a passing one.
      found.put(stamp, known == null || known.archive() == null ? read(stamp) : known);
    }
    items = found;
    return List.copyOf(found.values());
  }

  /** Whether the last scan saw these stamps. */
  boolean hasScanned(List<Stamp> stamps) {
    return stamps.equals(List.copyOf(items.keySet()));
  }

  List<Stamp> stamps() {
    boolean unix = folder.getFileSystem().supportedFileAttributeViews().contains("unix");
    List<Stamp> stamps = new ArrayList<>();
    for (Path file : jars()) {
      try {
        BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
        Object changed = unix ? Files.getAttribute(file, "unix:ctime") : now.creationTime();
        stamps.add(new Stamp(file, now.size(), now.lastModifiedTime(), changed, now.fileKey()));
      } catch (NoSuchFileException e) {
        // It was deleted just now, and is rightly left out.
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return stamps;
  }

  private List<Path> jars() {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.of(folder)) {
      return files
          .filter(file -> isJar(file.getFileName().toString()) && Files.isRegularFile(file))
          .sorted()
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
      BundleArchive.requireSize(stamp.size());
      byte[] content = Files.readAllBytes(stamp.path());
      return Item.of(new BundleArchive(file, content, stamp.modified().toInstant()));
    } catch (BadInputException e) {
      return new Item(file, null, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return new Item(file, null, "cannot be read; check its owner and mode");
    }
  }
}
