package org.headroom.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that appears whole or not at all, even across a power cut. The content goes to a hidden
 * file beside the target, is synced, and then takes the target's name.
 */
public final class AtomicFile implements AutoCloseable {
  /** What goes into a file. It must leave the stream open. */
  public interface Content {
    void write(OutputStream out) throws IOException;
  }

  private final Path target;
  private final Path folder;
  private final Path temporary;

  /** Nothing is written yet. The target's folder must exist. */
  public AtomicFile(Path target) {
    this.target = target;
    folder = requireNonNull(target.toAbsolutePath().getParent());
    temporary = folder.resolve(".%x.partial".formatted(ThreadLocalRandom.current().nextLong()));
  }

  public static Content text(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }

  public static void write(Path target, Content content, FileAttribute<?>... attributes)
      throws IOException {
    try (AtomicFile file = new AtomicFile(target)) {
      file.prepare(content, attributes);
      file.commit();
    }
  }

  /** As {@link #write}, for a file that only its owner may read, from its first byte on. */
  public static void writePrivate(Path target, Content content) throws IOException {
    if (target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      write(
          target,
          content,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } else {
      write(target, content);
    }
  }

  /** Puts the content on the disk, and leaves the target alone. */
  public void prepare(Content content, FileAttribute<?>... attributes) throws IOException {
    try (FileChannel channel = FileChannel.open(temporary, Set.of(CREATE_NEW, WRITE), attributes)) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      content.write(out);
      out.flush();
      channel.force(false);
    }
  }

  /** Replaces the target with what was prepared. */
  public void commit() throws IOException {
    Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    Folders.sync(folder);
  }

  /** Drops what was prepared and not committed. */
  @Override
  public void close() throws IOException {
    Files.deleteIfExists(temporary);
  }
}
