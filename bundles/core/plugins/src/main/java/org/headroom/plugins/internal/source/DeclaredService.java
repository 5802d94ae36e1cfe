package org.headroom.plugins.internal.source;

import static org.headroom.plugins.internal.source.XmlTag.tag;

import java.util.List;
import java.util.Map;
import org.headroom.registry.ServiceKind;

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
    Map<String, String> properties,
    String summary,
    String settings) {
  private static final String OSGI = "http://www.osgi.org/xmlns/";

  /**
   * Such as {@code source.policy.timid}: the name of its component, and of the bundle if it is the
   * file's first service. It outlasts the renaming of the class or the file.
   */
  String id() {
    return "source." + kinds.get(0) + "." + properties.get("name");
  }

  /** Its file for Declarative Services. */
  String component() {
    StringBuilder given = new StringBuilder();
    properties.forEach(
        (key, value) ->
            given.append(
                tag("property").with("name", "headroom." + key).with("value", value).around()));
    String[] provided =
        kinds.stream()
            .map(kind -> tag("provide").with("interface", kind.factoryType().getName()).around())
            .toArray(String[]::new);
    return tag("scr:component")
        .with("xmlns:scr", OSGI + "scr/v1.3.0")
        .with("name", id())
        .around(
            given.toString(),
            tag("service").around(provided),
            tag("implementation").with("class", type).around());
  }

  String metatype() {
    return tag("metatype:MetaData")
        .with("xmlns:metatype", OSGI + "metatype/v1.3.0")
        .around(
            tag("OCD")
                .with("id", id())
                .with("name", id())
                .with("description", summary)
                .around(settings),
            tag("Designate").with("pid", id()).around(tag("Object").with("ocdref", id()).around()));
  }
}
