package org.headroom.store;

import static java.lang.System.Logger.Level.INFO;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.StringDataType;
import org.headroom.common.Folders;

/** Moves the entries of format 1, which release 1.0.0 kept in H2's MVStore, into today's store. */
final class MvStoreImport {
  private static final System.Logger LOG = System.getLogger(MvStoreImport.class.getName());
  private static final int FORMAT = 1;

  private MvStoreImport() {}

  /**
   * Copies the file's entries in one commit, and then renames it. A crash may come at any point.
   */
  static void takeOver(Path file, KeyValueStore store) {
    Path old = file.resolveSibling(file.getFileName() + ".old");
    try {
      if (Files.size(file) > 0) {
        copy(file, store);
      }
      Files.move(file, old, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw StoreException.unusable(file.toString(), e);
    }
    Folders.sync(requireNonNull(old.toAbsolutePath().getParent()));
    LOG.log(INFO, "the networks have moved into state.db; " + old + " is no longer needed");
  }

  private static void copy(Path file, KeyValueStore store) throws IOException {
    try (MVStore old =
        new MVStore.Builder().fileName(file.toAbsolutePath().toString()).readOnly().open()) {
      // A server that never got a network has committed nothing, not even the format.
      if (old.getStoreVersion() == 0 && old.getMapNames().isEmpty()) {
        return;
      }
      if (old.getStoreVersion() != FORMAT) {
        throw new IOException(
            "it has format " + old.getStoreVersion() + "; use the release that wrote it");
      }
      MVMap.Builder<String, byte[]> types = new MVMap.Builder<>();
      types.keyType(StringDataType.INSTANCE).valueType(ByteArrayDataType.INSTANCE);
      copy(old.openMap("entries", types), store);
    } catch (StoreException e) {
      throw e;
    } catch (RuntimeException | AssertionError | OutOfMemoryError e) {
      // H2 meets a damaged file with all kinds of exception, and allocates any length in it.
      throw new IOException(e);
    }
  }

  private static void copy(Map<String, byte[]> entries, KeyValueStore store) throws IOException {
    Set<String> present = store.sizes("").keySet();
    if (present.isEmpty()) {
      WriteBatch batch = new WriteBatch();
      batch.puts.putAll(entries);
      store.write(batch);
      return;
    }
    // They are equal after a crash between the commit and the renaming.
    boolean equal =
        present.equals(entries.keySet())
            && present.stream()
                .allMatch(key -> Arrays.equals(entries.get(key), store.bytes(key).orElseThrow()));
    if (!equal && !entries.isEmpty()) {
      throw new IOException(
          "state.db beside it holds other networks; move away either state.mv, or state.db and state.db-wal");
    }
  }
}
