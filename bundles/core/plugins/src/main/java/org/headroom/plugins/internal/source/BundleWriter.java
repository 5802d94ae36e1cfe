package org.headroom.plugins.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Constants;

/** Packs class files with a manifest, and a component and a Metatype file for each service. */
final class BundleWriter {
  /** With one date in every jar, saving a file unchanged swaps nothing. */
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private BundleWriter() {}

  static byte[] write(
      Map<String, byte[]> classes, List<DeclaredService> services, List<String> imports)
      throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(JarFile.MANIFEST_NAME, manifest(services.get(0).id(), imports));
    for (DeclaredService service : services) {
      files.put("OSGI-INF/" + service.id() + ".xml", service.component().getBytes(UTF_8));
      files.put("OSGI-INF/metatype/" + service.id() + ".xml", service.metatype().getBytes(UTF_8));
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
    }
    return jar.toByteArray();
  }

  private static byte[] manifest(String symbolicName, List<String> imports) throws IOException {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
    headers.putValue(Constants.BUNDLE_SYMBOLICNAME, symbolicName);
    headers.putValue(Constants.BUNDLE_VERSION, "1.0.0");
    headers.putValue(Constants.IMPORT_PACKAGE, String.join(",", imports));
    headers.putValue("Service-Component", "OSGI-INF/*.xml");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    manifest.write(bytes);
    return bytes.toByteArray();
  }
}
