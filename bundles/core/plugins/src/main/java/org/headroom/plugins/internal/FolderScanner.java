package org.headroom.plugins.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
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

  private record Stamp(String file, long size, FileTime modified, @Nullable Object inode) {}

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
    for (Path file : jars()) {
      try {
        BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
        Stamp stamp =
            new Stamp(label.apply(file), now.size(), now.lastModifiedTime(), now.fileKey());
        Item known = items.get(stamp);
        // A damaged file is read again, since mending its permissions leaves its stamp as it was.
        found.put(stamp, known == null || known.archive() == null ? read(file, stamp) : known);
      } catch (NoSuchFileException e) {
        // It was deleted just now, and is rightly left out.
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    items = found;
    return List.copyOf(found.values());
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

  private static Item read(Path file, Stamp stamp) {
    try {
      BundleArchive.requireSize(stamp.size());
      byte[] content = Files.readAllBytes(file);
      return Item.of(new BundleArchive(stamp.file(), content, stamp.modified().toInstant()));
    } catch (BadInputException e) {
      return new Item(stamp.file(), null, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return new Item(stamp.file(), null, "cannot be read; check its owner and mode");
    }
  }
}
