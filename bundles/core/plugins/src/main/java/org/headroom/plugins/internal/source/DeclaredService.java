package org.headroom.plugins.internal.source;

import java.util.List;
import java.util.Map;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;

/**
 * What the source says about one class with {@code @Provides}.
 *
 * @param type the class's binary name
 * @param kinds those whose factory it implements; at least one
 * @param properties the elements of {@code @Provides}; a list has commas between its items
 */
record DeclaredService(
    String type,
    List<ServiceKind> kinds,
    String name,
    Map<String, String> properties,
    String summary,
    List<SettingDescriptor> settings) {

  /**
   * Such as {@code source.policy.timid}: the name of its component, and of the bundle if it is the
   * file's first service. It outlasts the renaming of the class or the file.
   */
  String id() {
    return "source." + kinds.get(0) + "." + name;
  }
}
