package org.headroom.plugins.internal.source;

import java.util.List;
import java.util.Map;
import org.headroom.registry.ServiceKind;

/** A service of a source file, as the files that describe it to the container. */
final class DeclaredService {
  private static final String OSGI = "http://www.osgi.org/xmlns/";

  /**
   * Such as {@code source.policy.timid}: the name of its component, and of the bundle if it is the
   * file's first service. It outlasts the renaming of the class or the file.
   */
  final String id;

  final XmlTag component = new XmlTag("scr:component").with("xmlns:scr", OSGI + "scr/v1.3.0");
  final XmlTag metatype =
      new XmlTag("metatype:MetaData").with("xmlns:metatype", OSGI + "metatype/v1.3.0");

  /** The part of the Metatype file that takes its summary and its settings. */
  final XmlTag definition = metatype.add("OCD");

  /**
   * Starts with no settings.
   *
   * @param type the class's binary name
   * @param kinds those whose factory it implements; at least one
   * @param provides the elements of {@code @Provides}; a list has commas between its items
   */
  DeclaredService(String type, List<ServiceKind> kinds, Map<String, String> provides) {
    id = "source." + kinds.get(0) + "." + provides.get("name");
    provides.forEach(
        (key, value) ->
            component.add("property").with("name", "headroom." + key).with("value", value));
    XmlTag service = component.with("name", id).add("service");
    kinds.forEach(kind -> service.add("provide").with("interface", kind.factoryType().getName()));
    component.add("implementation").with("class", type);
    definition.with("id", id).with("name", id);
    metatype.add("Designate").with("pid", id).add("Object").with("ocdref", id);
  }
}
