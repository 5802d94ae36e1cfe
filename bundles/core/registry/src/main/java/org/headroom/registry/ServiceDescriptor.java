package org.headroom.registry;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An installed service. It holds its bundle's classes, so do not keep it longer than needed. */
public interface ServiceDescriptor {
  /** New each time that the service is registered or configured. */
  long serial();

  ServiceKind kind();

  String name();

  /** The symbolic name of its bundle. */
  String bundle();

  String version();

  /** Whether it can run on a part of a network. */
  boolean partitioned();

  String summary();

  List<SettingDescriptor> settings();

  /** The settings that earlier versions had, and that are now ignored. */
  default List<String> retired() {
    return List.of();
  }

  /** The service of its kind whose settings it takes too; empty if there is none. */
  default String wraps() {
    return "";
  }

  /** The attributes of flows and links that it reads. */
  default List<String> attributes() {
    return List.of();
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
  Map<String, String> configured();

  /** The name under which Config Admin configures it; empty if there is none. */
  default String pid() {
    return "";
  }

  /** An instance of {@link ServiceKind#factoryType}. */
  Object factory();
}
