package org.headroom.tools;

import aQute.bnd.osgi.FileResource;
import aQute.bnd.osgi.Jar;
import aQute.lib.tag.Tag;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Manifest;
import org.headroom.launcher.features.Feature;
import org.headroom.launcher.features.Installation;

/** Writes the features in Karaf's format, and packs them with their bundles as a KAR file. */
public final class KarafArchive {
  /** Karaf has its own. It would move its log and its shell to newer ones, which breaks both. */
  private static final Set<String> PROVIDED =
      Set.of(
          "pax-logging-api",
          "commons-logging",
          "jline",
          "org.apache.felix.gogo.runtime",
          "org.apache.felix.gogo.command");

  /**
   * Jetty listens as soon as it starts, unless a framework property forbids it, and a Karaf feature
   * can set none. So it is installed stopped, and {@code serve} starts it.
   */
  private static final Set<String> STOPPED = Set.of("org.apache.felix.http.jetty12");

  private KarafArchive() {}

  /**
   * Takes a runtime's folder, its version and the folder for the KAR file and the features file.
   */
  public static void main(String[] args) throws Exception {
    Path home = Path.of(args[0]);
    String version = args[1];
    Map<String, Feature> features = new Installation(home).features();
    Path xml = Path.of(args[2], "headroom-" + version + "-features.xml");
    Files.writeString(xml, xml(features, version));
    try (Jar kar = new Jar("headroom")) {
      kar.setCompression(Jar.Compression.STORE);
      kar.setManifest(new Manifest());
      // Karaf would otherwise install every feature at once.
      kar.getManifest().getMainAttributes().putValue("Karaf-Feature-Start", "false");
      add(kar, "org.headroom:headroom:" + version, xml);
      for (Feature feature : features.values()) {
        for (String bundle : bundles(feature)) {
          add(kar, bundle, home.resolve(Installation.path(bundle)));
        }
      }
      kar.write(xml.resolveSibling("headroom-" + version + ".kar").toFile());
    }
  }

  private static List<String> bundles(Feature feature) {
    return feature.bundles().stream().filter(id -> !PROVIDED.contains(artifact(id))).toList();
  }

  private static String artifact(String coordinates) {
    return coordinates.split(":", -1)[1];
  }

  /** Puts a file where a Maven repository has the artifact with these coordinates. */
  private static void add(Jar kar, String coordinates, Path file) throws IOException {
    String[] id = coordinates.split(":", -1);
    kar.putResource(
        "repository/%s/%s/%s/%s"
            .formatted(id[0].replace('.', '/'), id[1], id[2], file.getFileName()),
        new FileResource(file));
  }

  private static String xml(Map<String, Feature> features, String version) {
    Tag root = new Tag("features");
    root.addAttribute("xmlns", "http://karaf.apache.org/xmlns/features/v1.6.0");
    root.addAttribute("name", "headroom-" + version);
    features.forEach(
        (name, feature) -> {
          Tag tag = new Tag(root, "feature");
          tag.addAttribute("name", "headroom-" + name);
          tag.addAttribute("version", version);
          tag.addAttribute("description", feature.description());
          feature.requires().forEach(required -> new Tag(tag, "feature", "headroom-" + required));
          for (String id : bundles(feature)) {
            Tag bundle = new Tag(tag, "bundle", "mvn:" + id.replace(':', '/'));
            if (STOPPED.contains(artifact(id))) {
              bundle.addAttribute("start", "false");
            }
          }
        });
    StringWriter text = new StringWriter();
    root.print(0, new PrintWriter(text));
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + text;
  }
}
