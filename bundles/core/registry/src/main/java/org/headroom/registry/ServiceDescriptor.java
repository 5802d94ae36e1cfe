package org.headroom.registry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An installed service. It holds its bundle's classes, so do not keep it longer than needed. */
public interface ServiceDescriptor {
  /** New each time that the service is registered or configured. */
  long serial();

  ServiceKind kind();

  /** One of its service properties, such as those of {@code @Provides}; empty if it is not set. */
  default String property(String key) {
    return "";
  }

  String name();

  /** The symbolic name of its bundle. */
  String bundle();

  String version();

  /** Such as {@code policy greedy}. */
  default String title() {
    return kind() + " " + name();
  }

  /** Such as {@code org.example.policy 1.0.0}. */
  default String origin() {
    return bundle() + " " + version();
  }

  /** Whether it can run on a part of a network. */
  default boolean partitioned() {
    return Boolean.parseBoolean(property("headroom.partitioned"));
  }

  default String summary() {
    return "";
  }

  List<SettingDescriptor> settings();

  /** The settings that earlier versions had, and that are now ignored. */
  default List<String> retired() {
    return names("headroom.retired");
  }

  /** The service of its kind whose settings it takes too; empty if there is none. */
  default String wraps() {
    return property("headroom.wraps");
  }

  /** The attributes of flows and links that it reads. */
  default List<String> attributes() {
    return names("headroom.attributes");
  }

  private List<String> names(String key) {
    return Stream.of(property(key).split(",")).filter(name -> !name.isEmpty()).toList();
  }

  /** False if {@link #settings} are not known, so that only the service can check them. */
  default boolean declaresSettings() {
    return true;
  }

  /** Why it has no settings, if its code reads some. */
  default Optional<String> whyNoSettings() {
    return Optional.empty();
  }

  /** The settings that the installation gives it, which a choice may override. */
  default Map<String, String> configured() {
    return Map.of();
  }

  /** The name under which Config Admin configures it; empty if there is none. */
  default String pid() {
    return property("component.name");
  }

  /** An instance of {@link ServiceKind#factoryType}. */
  Object factory();
}
