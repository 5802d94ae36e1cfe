package org.headroom.cluster.internal.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.headroom.common.Digests;
import org.headroom.registry.ServiceDescriptor;
import org.osgi.framework.Bundle;

/** A running bundle's content. It is read from the framework, since the file may have changed. */
final class BundleContent {
  private BundleContent() {}

  /** As {@link ServiceDescriptor#origin}. */
  static String name(Bundle bundle) {
    return bundle.getSymbolicName() + " " + bundle.getVersion();
  }

  /** The same for two jars with the same files, however they were packed. */
  static String digest(Bundle bundle) {
    MessageDigest digest = Digests.sha256();
    for (String path : files(bundle, "/")) {
      byte[] content = read(bundle, path);
      digest.update((path + "\0" + content.length + "\0").getBytes(UTF_8));
      digest.update(content);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  static byte[] pack(Bundle bundle) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String path : files(bundle, "/")) {
        zip.putNextEntry(new ZipEntry(path));
        zip.write(read(bundle, path));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static Set<String> files(Bundle bundle, String folder) {
    Set<String> files = new TreeSet<>();
    Enumeration<String> paths = bundle.getEntryPaths(folder);
    for (String path : paths == null ? List.<String>of() : Collections.list(paths)) {
      files.addAll(path.endsWith("/") ? files(bundle, path) : Set.of(path));
    }
    return files;
  }

  private static byte[] read(Bundle bundle, String path) {
    try (InputStream in = bundle.getEntry(path).openStream()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
