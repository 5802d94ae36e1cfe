package org.headroom.plugins.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;

/** Jars with a manifest and no code. */
final class TestJars {
  private TestJars() {}

  static byte[] bundle(String name, String version, String... more) throws IOException {
    return jar(
        "Bundle-ManifestVersion: 2\nBundle-SymbolicName: %s\nBundle-Version: %s\n%s"
            .formatted(name, version, String.join("\n", more)));
  }

  static byte[] jar(String headers) throws IOException {
    byte[] manifest = ("Manifest-Version: 1.0\n" + headers + "\n").getBytes(UTF_8);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar =
        new JarOutputStream(bytes, new Manifest(new ByteArrayInputStream(manifest)))) {
      jar.setLevel(0);
      jar.putNextEntry(new ZipEntry("notes.txt"));
      jar.write("payload".getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
