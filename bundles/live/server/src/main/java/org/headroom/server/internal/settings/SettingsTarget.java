package org.headroom.server.internal.settings;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.SettingDescriptor;

/**
 * What a settings file can be for: the server, or an installed service.
 *
 * @param name the plain name of its file, such as {@code policy.risk}
 * @param pid its name in Config Admin, which its file may have instead
 * @param rules asked only if there is a file, since a service's cost some time to load
 */
record SettingsTarget(String name, String pid, Supplier<Rules> rules) {
  /**
   * What it takes.
   *
   * @param described false for a plugin without Metatype, which may read any key
   * @param retired the keys that it once had, and now ignores
   * @param texts the keys whose values are free text
   * @param check throws {@link BadInputException} for values that it cannot run with
   * @param inForce whether it has these values by now
   */
  record Rules(
      boolean described,
      List<String> keys,
      List<String> retired,
      List<String> texts,
      Consumer<Map<String, String>> check,
      Predicate<Map<String, String>> inForce) {}

  static List<SettingsTarget> all(SettingsTracker server, ServiceCatalog catalog) {
    List<SettingsTarget> targets = new ArrayList<>();
    targets.add(new SettingsTarget("server", SettingsTracker.PID, () -> rules(server)));
    for (ServiceDescriptor it : catalog.all()) {
      targets.add(
          new SettingsTarget(it.kind() + "." + it.name(), it.pid(), () -> rules(it, catalog)));
    }
    return targets;
  }

  /** Keys with a dot, such as {@code service.ranking}, are for the container. */
  static boolean isContainers(String key) {
    return key.contains(".");
  }

  boolean isNamed(String file) {
    return Spelling.match(file, List.of(name, pid)).isPresent();
  }

  /** The values under the settings' own names, if it can run with them. */
  Map<String, String> checked(Map<String, String> given) {
    Rules taken = rules.get();
    Map<String, String> values = new TreeMap<>();
    for (Map.Entry<String, String> entry : given.entrySet()) {
      String key = key(entry.getKey(), taken);
      boolean text = taken.texts.contains(key) || !taken.keys.contains(key);
      // What follows a number cannot be part of it, so it may be a comment.
      String value =
          text ? entry.getValue() : entry.getValue().replaceFirst("\\s(#|;|//).*", "").strip();
      if (values.put(key, value) != null) {
        throw new BadInputException("it sets " + key + " twice; keep one");
      }
    }
    Map<String, String> own = new TreeMap<>(values);
    own.keySet().retainAll(taken.keys);
    taken.check.accept(own);
    return values;
  }

  boolean has(Map<String, String> values) {
    return rules.get().inForce.test(values);
  }

  private static String key(String typed, Rules taken) {
    List<String> keys = taken.keys;
    String match = Spelling.match(typed, keys).orElse(null);
    if (match != null) {
      return match;
    }
    // With a setting's name at its end, a dotted key is a slip and not the container's.
    boolean prefixed = keys.contains(typed.substring(typed.lastIndexOf('.') + 1));
    if (!taken.described
        || Spelling.match(typed, taken.retired).isPresent()
        || (isContainers(typed) && !prefixed)) {
      return typed;
    }
    String advice = keys.isEmpty() ? "it takes none" : Spelling.advice(typed, keys);
    throw new BadInputException("there is no setting '" + typed + "'; " + advice);
  }

  private static Rules rules(SettingsTracker server) {
    Method[] elements = SettingsTracker.Config.class.getDeclaredMethods();
    return new Rules(
        true,
        Arrays.stream(elements).map(Method::getName).sorted().toList(),
        List.of(),
        List.of(),
        SettingsTracker::parse,
        values -> server.settings().equals(SettingsTracker.parse(values)));
  }

  private static Rules rules(ServiceDescriptor service, ServiceCatalog catalog) {
    List<SettingDescriptor> settings = service.settings();
    List<String> keys = settings.stream().map(SettingDescriptor::name).toList();
    return new Rules(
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
