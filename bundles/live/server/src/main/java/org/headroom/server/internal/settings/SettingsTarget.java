package org.headroom.server.internal.settings;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.SettingDescriptor;

/**
 * What a settings file can be for: the server, or an installed service.
 *
 * @param pid its name in Config Admin, which its file may have in place of the plain one
 * @param described false for a plugin without Metatype, which may read any key
 * @param retired the keys that it once had, and now ignores
 * @param texts the keys whose values are free text
 * @param check throws {@link BadInputException} for values that it cannot run with
 * @param inForce whether it has these values by now
 */
record SettingsTarget(
    String pid,
    boolean described,
    List<String> keys,
    List<String> retired,
    List<String> texts,
    Consumer<Map<String, String>> check,
    Predicate<Map<String, String>> inForce) {
  static final String SERVER = "server";

  static Optional<SettingsTarget> named(
      String file, SettingsTracker server, ServiceCatalog catalog) {
    if (Spelling.match(file, List.of(SERVER, SettingsTracker.PID)).isPresent()) {
      return Optional.of(of(server));
    }
    return catalog.all().stream()
        .filter(it -> Spelling.match(file, List.of(name(it), it.pid())).isPresent())
        .findFirst()
        .map(it -> of(it, catalog));
  }

  /** The plain name of a service's file, such as {@code policy.risk}. */
  static String name(ServiceDescriptor service) {
    return service.kind() + "." + service.name();
  }

  /** Keys with a dot, such as {@code service.ranking}, are for the container. */
  static boolean isContainers(String key) {
    return key.contains(".");
  }

  /** The values under the settings' own names, if it can run with them. */
  Map<String, String> checked(Map<String, String> given) {
    Map<String, String> values = new TreeMap<>();
    for (Map.Entry<String, String> entry : given.entrySet()) {
      String key = key(entry.getKey());
      boolean text = texts.contains(key) || !keys.contains(key);
      // What follows a number cannot be part of it, so it may be a comment.
      String value =
          text ? entry.getValue() : entry.getValue().replaceFirst("\\s(#|;|//).*", "").strip();
      if (values.put(key, value) != null) {
        throw new BadInputException("it sets " + key + " twice; keep one");
      }
    }
    Map<String, String> own = new TreeMap<>(values);
    own.keySet().retainAll(keys);
    check.accept(own);
    return values;
  }

  private String key(String typed) {
    String match = Spelling.match(typed, keys).orElse(null);
    if (match != null) {
      return match;
    }
    // With a setting's name at its end, a dotted key is a slip and not the container's.
    boolean prefixed = keys.contains(typed.substring(typed.lastIndexOf('.') + 1));
    if (!described
        || Spelling.match(typed, retired).isPresent()
        || (isContainers(typed) && !prefixed)) {
      return typed;
    }
    String advice = keys.isEmpty() ? "it takes none" : Spelling.advice(typed, keys);
    throw new BadInputException("there is no setting '" + typed + "'; " + advice);
  }

  private static SettingsTarget of(SettingsTracker server) {
    Method[] elements = SettingsTracker.Config.class.getDeclaredMethods();
    return new SettingsTarget(
        SettingsTracker.PID,
        true,
        Arrays.stream(elements).map(Method::getName).sorted().toList(),
        List.of(),
        List.of(),
        SettingsTracker::parse,
        values -> server.settings().equals(SettingsTracker.parse(values)));
  }

  private static SettingsTarget of(ServiceDescriptor service, ServiceCatalog catalog) {
    List<SettingDescriptor> settings = service.settings();
    List<String> keys = settings.stream().map(SettingDescriptor::name).toList();
    return new SettingsTarget(
        service.pid(),
        !keys.isEmpty() || !service.summary().isEmpty(),
        keys,
        service.retired(),
        settings.stream()
            .filter(setting -> setting.type().equals("string") && setting.options().isEmpty())
            .map(SettingDescriptor::name)
            .toList(),
        values ->
            TrialStart.run(catalog, service.kind(), new ServiceChoice(service.name(), values)),
        values -> {
          Map<String, String> now = service.configured();
          return keys.stream()
              .filter(values::containsKey)
              .allMatch(key -> String.valueOf(values.get(key)).equals(now.get(key)));
        });
  }
}
