package org.headroom.plugins.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.headroom.api.BadInputException;
import org.headroom.common.Digests;
import org.headroom.plugins.PluginFolder;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/**
 * The bytes of a jar that is whole and is a bundle. They are held in memory, so that what was
 * checked is what gets installed, whatever happens to the file.
 */
@SuppressWarnings("ArrayRecordComponent") // So each reading of a file is an archive of its own.
record BundleArchive(
    String file,
    byte[] content,
    Instant modified,
    String symbolicName,
    Version version,
    String sha256) {
  /** Of two jars with one symbolic name, the greater runs. */
  static final Comparator<BundleArchive> PRECEDENCE =
      Comparator.comparing(BundleArchive::version)
          .thenComparing(BundleArchive::modified)
          .thenComparing(BundleArchive::file);

  private static final long MAX_UNPACKED_BYTES = 4L * PluginFolder.MAX_BYTES;

  /**
   * Checks a jar.
   *
   * @throws BadInputException with the cause and the cure, but without the file's name
   */
  static BundleArchive of(String file, byte[] content, Instant modified) {
    requireSize(content.length);
    Attributes headers = headers(content);
    String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
    if (name == null) {
      throw new BadInputException(
          "is no OSGi bundle, as it has no Bundle-SymbolicName;"
              + " build it in a project from 'headroom plugin new'");
    }
    if (headers.getValue(Constants.FRAGMENT_HOST) != null) {
      throw new BadInputException("is a fragment, which cannot be swapped; make it a bundle");
    }
    String sha256 = HexFormat.of().formatHex(Digests.sha256().digest(content));
    String version = headers.getValue(Constants.BUNDLE_VERSION);
    try {
      return new BundleArchive(
          file,
          content,
          modified,
          name.split(";", 2)[0].strip(),
          Version.parseVersion(version),
          sha256);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("has the Bundle-Version '" + version + "'; write it as 1.2.3", e);
    }
  }

  static void requireSize(long bytes) {
    if (bytes > PluginFolder.MAX_BYTES) {
      throw new BadInputException(
          "is larger than %d MiB; move its libraries into bundles of their own"
              .formatted(PluginFolder.MAX_BYTES >> 20));
    }
  }

  boolean hasSameBytes(BundleArchive other) {
    return sha256.equals(other.sha256);
  }

  @Override
  public String toString() {
    return symbolicName + " " + version;
  }

  private static Attributes headers(byte[] content) {
    try {
      // Only a jar on disk is read through its index, as Felix will read it.
      Path copy = Files.createTempFile("headroom-plugin-", ".jar");
      try (JarFile jar = new JarFile(Files.write(copy, content).toFile(), false)) {
        requireIntact(jar);
        Manifest manifest = jar.getManifest();
        return manifest == null ? new Attributes() : manifest.getMainAttributes();
      } finally {
        Files.delete(copy);
      }
    } catch (IOException e) {
      throw new BadInputException(
          "is incomplete, damaged or no jar (" + e.getMessage() + "); copy it again", e);
    }
  }

  private static void requireIntact(JarFile jar) throws IOException {
    long unpacked = 0;
    for (JarEntry entry : Collections.list(jar.entries())) {
      CRC32 sum = new CRC32();
      try (InputStream in = new CheckedInputStream(jar.getInputStream(entry), sum)) {
        unpacked += in.skip(MAX_UNPACKED_BYTES + 1 - unpacked);
      }
      if (unpacked > MAX_UNPACKED_BYTES) {
        throw new BadInputException(
            "unpacks to more than %d MiB; make it smaller".formatted(MAX_UNPACKED_BYTES >> 20));
      }
      if (sum.getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum of " + entry.getName());
      }
    }
  }
}
