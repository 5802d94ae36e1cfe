package org.headroom.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.headroom.controller.ValueCodec;
import org.jspecify.annotations.Nullable;

/**
 * Keys and values in a table of SQLite. A write has reached the disk when it returns, and has
 * changed nothing if it throws. Any thread may call it.
 */
public final class KeyValueStore implements AutoCloseable {
  private final String name;
  private final Connection connection;
  private volatile @Nullable String problem;
  private boolean closed;

  private interface Query<T> {
    T run() throws SQLException;
  }

  /** Takes over a connection from {@link SqliteFile}. The name is for messages. */
  public KeyValueStore(String name, Connection connection) {
    this.name = name;
    this.connection = connection;
  }

  /** Opens the store of a data folder, or makes it, with what release 1.0.0 left there. */
  public static KeyValueStore open(Path folder) {
    Path file = folder.resolve("state.db");
    KeyValueStore store;
    try {
      store = new KeyValueStore(file.toString(), SqliteFile.connect(file));
    } catch (IOException | SQLException e) {
      throw StoreException.unusable(file.toString(), e);
    }
    try {
      // Asked here, so that H2 is loaded only if there is something to move.
      if (Files.exists(folder.resolve("state.mv"))) {
        MvStoreImport.takeOver(folder.resolve("state.mv"), store);
      }
      return store;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /** The ids of the networks that have a checkpoint. */
  public List<String> networks() {
    return sizes(NetworkStore.HEADS).keySet().stream()
        .map(key -> key.substring(NetworkStore.HEADS.length()))
        .toList();
  }

  /** Why the latest write failed, if it did. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      access(
          () -> {
            closed = true;
            connection.close();
            return true;
          });
    }
  }

  void write(WriteBatch batch) {
    access(() -> commit(batch));
    problem = null;
    batch.afterWrite.forEach(Runnable::run);
  }

  <T> Optional<T> find(String key, ValueCodec.Reader<T> reader) {
    byte[] bytes = bytes(key).orElse(null);
    try {
      return bytes == null
          ? Optional.empty()
          : Optional.of(reader.read(new DataInputStream(new ByteArrayInputStream(bytes))));
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(key, e.getMessage() == null ? "it is cut short" : e.getMessage(), e);
    }
  }

  <T> T read(String key, ValueCodec.Reader<T> reader) {
    return find(key, reader).orElseThrow(() -> damaged(key, "it is missing", null));
  }

  Optional<byte[]> bytes(String key) {
    return access(
        () -> {
          try (PreparedStatement query =
                  prepare("SELECT crc, value FROM entries WHERE key = ?", key);
              ResultSet row = query.executeQuery()) {
            if (!row.next()) {
              return Optional.empty();
            }
            byte[] value = row.getBytes(2);
            if (value == null || crc(key, value) != row.getLong(1)) {
              throw damaged(key, "its checksum is wrong", null);
            }
            return Optional.of(value);
          }
        });
  }

  /** The keys that start with a prefix, and the size of each one's value. */
  NavigableMap<String, Integer> sizes(String prefix) {
    String sql = "SELECT key, length(value) FROM entries WHERE key >= ? AND key < ?";
    return access(
        () -> {
          NavigableMap<String, Integer> sizes = new TreeMap<>();
          try (PreparedStatement query = prepare(sql, prefix, prefix + Character.MAX_VALUE);
              ResultSet row = query.executeQuery()) {
            while (row.next()) {
              sizes.put(String.valueOf(row.getString(1)), row.getInt(2));
            }
          }
          return sizes;
        });
  }

  private boolean commit(WriteBatch batch) throws SQLException {
    try {
      execute("BEGIN");
      // Removals come first, so that the new values can have their pages.
      for (String key : batch.removals) {
        execute("DELETE FROM entries WHERE key = ?", key);
      }
      for (Map.Entry<String, byte[]> put : batch.puts.entrySet()) {
        String key = put.getKey();
        byte[] value = put.getValue();
        execute("REPLACE INTO entries VALUES (?, ?, ?)", key, crc(key, value), value);
      }
      execute("COMMIT");
      return true;
    } catch (SQLException | RuntimeException | Error e) {
      try {
        execute("ROLLBACK");
      } catch (SQLException rolledBack) {
        // SQLite has done that by itself, as it does after most errors of the disk.
        e.addSuppressed(rolledBack);
      }
      throw e;
    }
  }

  private void execute(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters)) {
      statement.execute();
    }
  }

  private PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  private synchronized <T> T access(Query<T> query) {
    if (closed) {
      throw new StoreException("the store is closed, because the server is stopping", null);
    }
    try {
      return query.run();
    } catch (SQLException e) {
      StoreException failure = StoreException.unusable(name, e);
      problem = failure.getMessage();
      throw failure;
    }
  }

  private StoreException damaged(String key, String why, @Nullable Throwable cause) {
    return new StoreException(
        "%s: the entry %s cannot be read: %s; restore the data folder from a backup"
            .formatted(name, key, why),
        cause);
  }

  /** SQLite checks its log, but would not notice a flipped bit in the database. */
  private static long crc(String key, byte[] value) {
    CRC32C crc = new CRC32C();
    crc.update(key.getBytes(UTF_8));
    crc.update(value);
    return crc.getValue();
  }
}
