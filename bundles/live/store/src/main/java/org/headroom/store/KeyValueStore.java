package org.headroom.store;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.StringDataType;
import org.headroom.controller.ValueCodec;
import org.jspecify.annotations.Nullable;

/** One file of keys and values. A write has reached the disk when it returns. */
public final class KeyValueStore implements AutoCloseable {
  private static final int FORMAT = 1;
  private static final int CACHE_MEGABYTES = 4;
  private static final int COMMITS_PER_COMPACTION = 64;
  private static final int FILL_PERCENT = 50;
  private static final int COMPACTION_BYTES = 1 << 20;

  /**
   * Recovery follows a chain from the commit in the file's header, which may be 21 commits old. If
   * one of those were overwritten, a crash could lose the rest.
   */
  private static final int VERSIONS_KEPT = 25;

  private final @Nullable Path file;
  private @Nullable MVMap<String, byte[]> entries;
  private volatile @Nullable String problem;
  private long commits;
  private boolean closed;

  private KeyValueStore(@Nullable Path file) {
    this.file = file;
    access(MVMap::size);
  }

  /** Opens the file, or makes it. */
  public static KeyValueStore open(Path file) {
    return new KeyValueStore(file);
  }

  /** A store that ends with the process. */
  public static KeyValueStore inMemory() {
    return new KeyValueStore(null);
  }

  /** The ids of the networks that have a checkpoint. */
  public List<String> networks() {
    return keys(NetworkStore.HEADS).stream()
        .map(key -> key.substring(NetworkStore.HEADS.length()))
        .toList();
  }

  /** The place of one network, which need not exist yet. The id must hold no slash. */
  public <D> NetworkStore<D> network(
      String id, ValueCodec.Writer<D> writer, ValueCodec.Reader<D> reader) {
    return new NetworkStore<>(this, id, writer, reader);
  }

  /** Why the latest write failed, if it did. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  @Override
  public synchronized void close() {
    closed = true;
    drop();
  }

  synchronized void write(WriteBatch batch) {
    access(
        map -> {
          MVStore store = map.getStore();
          batch.applyTo(map);
          if (++commits % COMMITS_PER_COMPACTION == 0) {
            store.compact(FILL_PERCENT, COMPACTION_BYTES);
          }
          store.commit();
          store.sync();
          return map;
        });
    problem = null;
  }

  <T> Optional<T> find(String key, ValueCodec.Reader<T> reader) {
    Optional<byte[]> bytes = access(map -> Optional.ofNullable(map.get(key)));
    try {
      return bytes.isEmpty()
          ? Optional.empty()
          : Optional.of(reader.read(new DataInputStream(new ByteArrayInputStream(bytes.get()))));
    } catch (IOException | IllegalArgumentException e) {
      throw new StoreException(
          file + ": the entry " + key + " cannot be read: " + e.getMessage(), e);
    }
  }

  <T> T read(String key, ValueCodec.Reader<T> reader) {
    return find(key, reader)
        .orElseThrow(
            () ->
                new StoreException(
                    file + " lacks the entry " + key + "; restore it from a backup", null));
  }

  List<String> keys(String prefix) {
    return access(
        map -> {
          List<String> keys = new ArrayList<>();
          map.cursor(prefix, prefix + Character.MAX_VALUE, false).forEachRemaining(keys::add);
          return keys;
        });
  }

  /** MVStore is of no use after a failure, so the next access starts again from the file. */
  private synchronized <T> T access(Function<MVMap<String, byte[]>, T> work) {
    if (closed) {
      throw new StoreException("the store is closed, because the server is stopping", null);
    }
    try {
      if (entries == null) {
        entries = load();
      }
      return work.apply(entries);
    } catch (MVStoreException e) {
      drop();
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String message = file + " cannot be used: " + cause.getMessage();
      problem = message;
      throw new StoreException(message, e);
    }
  }

  private MVMap<String, byte[]> load() {
    // No background commits: they could store half of a set of changes.
    MVStore.Builder builder =
        new MVStore.Builder()
            .autoCommitDisabled()
            .autoCommitBufferSize(0)
            .cacheSize(CACHE_MEGABYTES);
    MVStore store =
        (file == null ? builder : builder.fileName(file.toAbsolutePath().toString())).open();
    try {
      // Each commit is synced, so no time need pass before old space is used again.
      store.setRetentionTime(0);
      store.setVersionsToKeep(VERSIONS_KEPT);
      int format = store.getStoreVersion();
      if (format == 0 && store.getMapNames().isEmpty()) {
        store.setStoreVersion(FORMAT);
      } else if (format != FORMAT) {
        throw new StoreException(
            "%s has format %d, and this release reads %d; use the release that wrote it"
                .formatted(file, format, FORMAT),
            null);
      }
      return store.openMap(
          "entries",
          new MVMap.Builder<String, byte[]>()
              .keyType(StringDataType.INSTANCE)
              .valueType(ByteArrayDataType.INSTANCE));
    } catch (RuntimeException e) {
      store.closeImmediately();
      throw e;
    }
  }

  /** All is on disk already, so a stop takes the same path as a crash, and needs no free space. */
  private void drop() {
    if (entries != null) {
      entries.getStore().closeImmediately();
      entries = null;
    }
  }
}
