package org.headroom.it.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.headroom.api.service.Context;
import org.headroom.api.service.Policy;

/** A user's plugin: a policy that does not say that it can run partitioned. */
public final class UnpartitionedPolicy implements Policy.Factory {
  @Override
  public Policy create(Context context) {
    return now -> {
      context.record("first", now.belief(0).mean());
      return now.aim(link -> 0.8 * now.belief(link).mean());
    };
  }

  /**
   * Writes the plugin into a new folder. Two builds differ in their bytes, and not in their names.
   */
  static Path folder(Path folder, String build) throws IOException {
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version", "1.0",
            "Bundle-ManifestVersion", "2",
            "Bundle-SymbolicName", "org.example.cautious",
            "Bundle-Version", "1.0.0",
            "Import-Package", "org.headroom.api,org.headroom.api.service",
            "Service-Component", "component.xml",
            "Build", build)
        .forEach(manifest.getMainAttributes()::putValue);
    String component =
        """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="cautious">
          <implementation class="%s"/>
          <property name="headroom.name" value="cautious"/>
          <service><provide interface="%s"/></service>
        </scr:component>
        """;
    try (JarOutputStream jar =
            new JarOutputStream(
                Files.newOutputStream(Files.createDirectories(folder).resolve("cautious.jar")),
                manifest);
        InputStream code =
            UnpartitionedPolicy.class.getResourceAsStream("UnpartitionedPolicy.class")) {
      jar.putNextEntry(new ZipEntry("component.xml"));
      jar.write(
          component
              .formatted(UnpartitionedPolicy.class.getName(), Policy.Factory.class.getName())
              .getBytes(UTF_8));
      jar.putNextEntry(
          new ZipEntry(UnpartitionedPolicy.class.getName().replace('.', '/') + ".class"));
      code.transferTo(jar);
    }
    return folder;
  }
}
