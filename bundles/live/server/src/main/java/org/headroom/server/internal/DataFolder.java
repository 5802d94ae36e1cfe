package org.headroom.server.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.headroom.common.AtomicFile;
import org.headroom.common.FolderLock;

/** The folder of one server, which holds it locked. */
final class DataFolder implements AutoCloseable {
  private static final int TOKEN_BYTES = 32;
  private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9_~.+/=-]{16,512}");

  private final Path root;
  private final FolderLock lock;

  DataFolder(Path folder) throws IOException {
    root = folder.toAbsolutePath().normalize();
    if (!Files.exists(root)) {
      restrict(Files.createDirectories(root), "rwx------");
    } else if (!Files.isDirectory(root)) {
      throw new BadInputException(folder + " is a file; give --data a folder");
    }
    String inUse = folder + " is in use by another server; stop that one, or give another --data";
    lock = FolderLock.acquire(root).orElseThrow(() -> new BadInputException(inUse));
    // An earlier server's address may be anyone's by now.
    Files.deleteIfExists(root.resolve("url"));
  }

  Path root() {
    return root;
  }

  /** The token of earlier runs, so that clients outlive a restart; or else a new one. */
  String token(String name) throws IOException {
    Path file = root.resolve(name);
    if (!Files.exists(file)) {
      byte[] random = new byte[TOKEN_BYTES];
      new SecureRandom().nextBytes(random);
      write(name, HexFormat.of().formatHex(random));
    }
    restrict(file, "rw-------");
    String token = new String(Files.readAllBytes(file), US_ASCII).strip();
    if (!TOKEN.matcher(token).matches()) {
      throw new BadInputException(
          file + " holds no token of 16 or more letters and digits; delete it to get a new one");
    }
    return token;
  }

  /** Replaces a small file in one step, for its owner alone. */
  void write(String name, String text) throws IOException {
    AtomicFile.writePrivate(root.resolve(name), AtomicFile.text(text));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static void restrict(Path path, String mode) throws IOException {
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
    }
  }
}
