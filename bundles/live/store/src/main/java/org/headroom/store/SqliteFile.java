package org.headroom.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import org.headroom.common.AtomicFile;
import org.sqlite.jdbc4.JDBC4Connection;

/** Opens the store's SQLite database, set up so that a commit outlasts a power cut. */
public final class SqliteFile {
  /**
   * Format 1 was H2's MVStore, which {@link MvStoreImport} reads. Format 2 has no facts in its
   * reports and rounds, and its entries are read as they are.
   */
  private static final int FORMAT = 3;

  private static final List<String> SETTINGS =
      List.of(
          // One process has the file, so the log's index can stay in memory.
          "locking_mode = EXCLUSIVE",
          // Most bytes are in large values, and each page costs two system calls.
          "page_size = 16384",
          // A commit appends to the write-ahead log and syncs it, once.
          "journal_mode = WAL",
          "synchronous = FULL",
          // On macOS an ordinary sync stops at the drive's cache.
          "fullfsync = ON",
          // The log is copied into the database at 4 MB, and cut back if it grew past 16 MB.
          "wal_autocheckpoint = 256",
          "journal_size_limit = 16777216",
          "secure_delete = OFF");

  private SqliteFile() {}

  /** Opens the file, or makes it for its owner alone. */
  public static Connection connect(Path file) throws IOException, SQLException {
    if (!Files.exists(file)) {
      // SQLite gives the log the permissions of the database.
      AtomicFile.writePrivate(file, out -> {});
    }
    // As a URI, since the driver would take a question mark in the path for the start of options.
    return connect(file.toAbsolutePath().toUri().toASCIIString());
  }

  static Connection connect(String name) throws SQLException {
    Connection connection = new JDBC4Connection("jdbc:sqlite:" + name, name, new Properties());
    try (Statement sql = connection.createStatement()) {
      for (String setting : SETTINGS) {
        sql.execute("PRAGMA " + setting);
      }
      int format;
      try (ResultSet version = sql.executeQuery("PRAGMA user_version")) {
        format = version.getInt(1);
      }
      if (format == 0) {
        sql.execute("BEGIN");
        sql.execute("CREATE TABLE entries (key TEXT PRIMARY KEY, crc INTEGER, value BLOB)");
        sql.execute("PRAGMA user_version = " + FORMAT);
        sql.execute("COMMIT");
      } else if (format == 2) {
        sql.execute("PRAGMA user_version = " + FORMAT);
      } else if (format != FORMAT) {
        throw new SQLException(
            "it has format %d, and this release reads %d; use the release that wrote it"
                .formatted(format, FORMAT));
      }
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }
}
