package org.headroom.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import aQute.lib.tag.Tag;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import org.osgi.service.feature.FeatureBundle;
import org.osgi.service.feature.ID;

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

  /** Takes a runtime's folder and the KAR file to write; the features file goes beside that. */
  public static void main(String[] args) throws IOException {
    Path home = Path.of(args[0]);
    Map<String, FeatureFile> features = FeatureFile.readAll(home.resolve("features"));
    String version = requireNonNull(features.get(FeatureFile.CORE)).feature().getID().getVersion();
    Map<String, Path> jars = new TreeMap<>();
    for (FeatureFile file : features.values()) {
      for (ID id : bundles(file)) {
        String jar = FeatureFile.jarName(id);
        jars.put(
            folder(id.getGroupId(), id.getArtifactId(), id.getVersion()) + jar,
            home.resolve("bundles").resolve(jar));
      }
    }
    String xml = xml(features.values(), version);
    String xmlName = "headroom-" + version + "-features.xml";
    Files.writeString(Path.of(args[1]).resolveSibling(xmlName), xml);
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    // Karaf would otherwise install every feature at once.
    manifest.getMainAttributes().putValue("Karaf-Feature-Start", "false");
    try (JarOutputStream kar =
        new JarOutputStream(Files.newOutputStream(Path.of(args[1])), manifest)) {
      kar.setLevel(Deflater.BEST_SPEED);
      kar.putNextEntry(new ZipEntry(folder("org.headroom", "headroom", version) + xmlName));
      kar.write(xml.getBytes(UTF_8));
      for (Map.Entry<String, Path> jar : jars.entrySet()) {
        kar.putNextEntry(new ZipEntry(jar.getKey()));
        Files.copy(jar.getValue(), kar);
      }
    }
  }

  private static List<ID> bundles(FeatureFile file) {
    return file.feature().getBundles().stream()
        .map(FeatureBundle::getID)
        .filter(id -> !PROVIDED.contains(id.getArtifactId()))
        .toList();
  }

  private static String folder(String group, String artifact, String version) {
    return "repository/%s/%s/%s/".formatted(group.replace('.', '/'), artifact, version);
  }

  private static String xml(Collection<FeatureFile> features, String version) {
    Tag root = new Tag("features");
    root.addAttribute("xmlns", "http://karaf.apache.org/xmlns/features/v1.6.0");
    root.addAttribute("name", "headroom-" + version);
    for (FeatureFile file : features) {
      Tag feature = new Tag(root, "feature");
      feature.addAttribute("name", "headroom-" + file.name());
      feature.addAttribute("version", file.feature().getID().getVersion());
      feature.addAttribute("description", file.feature().getDescription().orElse(""));
      for (String required : file.requires()) {
        feature.addContent(new Tag("feature", "headroom-" + required));
      }
      for (ID id : bundles(file)) {
        String url = "mvn:%s/%s/%s".formatted(id.getGroupId(), id.getArtifactId(), id.getVersion());
        Tag bundle = new Tag(feature, "bundle", url);
        if (STOPPED.contains(id.getArtifactId())) {
          bundle.addAttribute("start", "false");
        }
      }
    }
    StringWriter text = new StringWriter();
    root.print(0, new PrintWriter(text));
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + text;
  }
}
