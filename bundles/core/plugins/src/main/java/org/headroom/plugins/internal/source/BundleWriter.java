package org.headroom.plugins.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs class files with a manifest, and a component and a Metatype file for each service. */
final class BundleWriter {
  /** With one date in every jar, saving a file unchanged swaps nothing. */
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private BundleWriter() {}

  static byte[] write(
      Map<String, byte[]> classes, List<DeclaredService> services, List<String> imports) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(JarFile.MANIFEST_NAME, manifest(services.get(0).id, imports).getBytes(UTF_8));
    for (DeclaredService service : services) {
      files.put("OSGI-INF/" + service.id + ".xml", service.component.toString().getBytes(UTF_8));
      files.put(
          "OSGI-INF/metatype/" + service.id + ".xml", service.metatype.toString().getBytes(UTF_8));
    }
    files.putAll(classes);
    ByteArrayOutputStream jar = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(jar)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(DATE);
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return jar.toByteArray();
  }

  /** A manifest's lines must be short, so each import continues the header on a new one. */
  private static String manifest(String symbolicName, List<String> imports) {
    return """
        Manifest-Version: 1.0
        Bundle-ManifestVersion: 2
        Bundle-SymbolicName: %s
        Bundle-Version: 1.0.0
        Import-Package: %s
        Service-Component: OSGI-INF/*.xml
        """
        .formatted(symbolicName, String.join(",\n ", imports));
  }
}
