package org.headroom.plugins.internal.source;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * What the source says about one class with {@code @Provides}.
 *
 * @param type the class's binary name
 * @param kinds those whose factory it implements; at least one
 * @param settings their definitions, in Metatype's XML
 * @param properties the elements of {@code @Provides}; a list has commas between its items
 */
record DeclaredService(
    String type,
    List<ServiceKind> kinds,
    String name,
    Map<String, String> properties,
    String summary,
    String settings) {
  private static final String OSGI = "http://www.osgi.org/xmlns/";

  /**
   * Such as {@code source.policy.timid}: the name of its component, and of the bundle if it is the
   * file's first service. It outlasts the renaming of the class or the file.
   */
  String id() {
    return "source." + kinds.get(0) + "." + name;
  }

  /** Its file for Declarative Services. */
  String component() {
    StringBuilder content = new StringBuilder();
    properties.forEach(
        (key, value) ->
            content.append(xml("property", "", "name", "headroom." + key, "value", value)));
    String provided =
        kinds.stream()
            .map(kind -> xml("provide", "", "interface", kind.factoryType().getName()))
            .collect(Collectors.joining());
    content.append(xml("service", provided)).append(xml("implementation", "", "class", type));
    return xml("scr:component", content, "xmlns:scr", OSGI + "scr/v1.3.0", "name", id());
  }

  String metatype() {
    String content =
        xml("OCD", settings, "id", id(), "name", id(), "description", summary)
            + xml("Designate", xml("Object", "", "ocdref", id()), "pid", id());
    return xml("metatype:MetaData", content, "xmlns:metatype", OSGI + "metatype/v1.3.0");
  }

  /** An element. Its attributes are names and values in turn, and a null value is left out. */
  static String xml(String tag, CharSequence content, @Nullable String... attributes) {
    StringBuilder start = new StringBuilder(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      String value = attributes[i + 1];
      if (value != null) {
        String text = value.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
        start.append(" %s=\"%s\"".formatted(attributes[i], text.replaceAll("\\p{Cntrl}", " ")));
      }
    }
    return "<%s>%s</%s>".formatted(start, content, tag);
  }
}
