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
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.headroom.registry.SettingDescriptor;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;

/** Packs class files with a manifest, and a component and a Metatype file for each service. */
final class BundleWriter {
  /** With one date in every jar, saving a file unchanged swaps nothing. */
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private static final String COMPONENT =
      """
      <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%s">
        %s<service>%s</service>
        <implementation class="%s"/>
      </scr:component>
      """;

  private static final String METATYPE =
      """
      <metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.3.0">
        <OCD id="%1$s" name="%1$s"%2$s>%3$s</OCD>
        <Designate pid="%1$s"><Object ocdref="%1$s"/></Designate>
      </metatype:MetaData>
      """;

  private BundleWriter() {}

  static byte[] write(
      Map<String, byte[]> classes, List<DeclaredService> services, List<String> imports)
      throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(JarFile.MANIFEST_NAME, manifest(services.get(0).id(), imports));
    for (DeclaredService service : services) {
      files.put("OSGI-INF/" + service.id() + ".xml", component(service).getBytes(UTF_8));
      files.put("OSGI-INF/metatype/" + service.id() + ".xml", metatype(service).getBytes(UTF_8));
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

  private static String component(DeclaredService service) {
    String interfaces =
        service.kinds().stream()
            .map(kind -> "<provide" + attribute("interface", kind.factoryType().getName()) + "/>")
            .collect(Collectors.joining());
    String properties =
        service.properties().entrySet().stream()
            .map(
                one ->
                    attribute("name", "headroom." + one.getKey())
                        + attribute("value", one.getValue()))
            .map(attributes -> "<property" + attributes + "/>")
            .collect(Collectors.joining());
    return COMPONENT.formatted(service.id(), properties, interfaces, service.type());
  }

  private static String metatype(DeclaredService service) {
    return METATYPE.formatted(
        service.id(),
        attribute("description", service.summary()),
        service.settings().stream().map(BundleWriter::definition).collect(Collectors.joining()));
  }

  private static String definition(SettingDescriptor setting) {
    String type =
        switch (setting.type()) {
          case "number" -> "Double";
          case "integer" -> "Long";
          case "boolean" -> "Boolean";
          default -> "String";
        };
    String preset = setting.defaultValue();
    return "<AD"
        + attribute("id", setting.name())
        + attribute("type", type)
        + attribute("description", setting.description())
        // Metatype reads a default as a list, with commas between its values.
        + attribute("default", preset == null ? null : preset.replaceAll("[\\\\, ]", "\\\\$0"))
        + attribute("min", plain(setting.min()))
        + attribute("max", plain(setting.max()))
        + ">"
        + setting.options().stream()
            .map(
                option ->
                    "<Option" + attribute("label", option) + attribute("value", option) + "/>")
            .collect(Collectors.joining())
        + "</AD>";
  }

  /** The bound of a whole number must be written as one. */
  private static @Nullable String plain(@Nullable Double bound) {
    if (bound == null) {
      return null;
    }
    return bound == bound.longValue() ? Long.toString(bound.longValue()) : bound.toString();
  }

  private static String attribute(String name, @Nullable String value) {
    if (value == null) {
      return "";
    }
    String text = value.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    return " " + name + "=\"" + text.replaceAll("\\p{Cntrl}", " ") + "\"";
  }
}
