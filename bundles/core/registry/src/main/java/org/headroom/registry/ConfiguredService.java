package org.headroom.registry;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.BadInputException;
import org.headroom.api.service.Context;
import org.headroom.common.Spelling;

/**
 * An installed service with the settings to run it with.
 *
 * @param choice the service's own name, never {@code default}, and every setting that is not at the
 *     default in its code
 */
public record ConfiguredService(ServiceDescriptor descriptor, ServiceChoice choice) {
  public static ConfiguredService of(ServiceDescriptor descriptor, Map<String, String> given) {
    try {
      Map<String, String> settings = new TreeMap<>();
      descriptor.configured().forEach((key, value) -> set(descriptor, settings, key, value));
      given.forEach((key, value) -> set(descriptor, settings, key, value));
      return new ConfiguredService(descriptor, new ServiceChoice(descriptor.name(), settings));
    } catch (BadInputException e) {
      throw e.at(descriptor.kind() + " " + descriptor.name());
    }
  }

  private static void set(
      ServiceDescriptor descriptor, Map<String, String> settings, String key, String value) {
    List<String> names = descriptor.settings().stream().map(SettingDescriptor::name).toList();
    String name = Spelling.match(key, names).orElse(null);
    if (name == null && Spelling.match(key, descriptor.retired()).isPresent()) {
      return;
    }
    if (name == null) {
      String advice =
          names.isEmpty()
              ? descriptor.whyNoSettings().orElse("it takes none, so leave it out")
              : Spelling.advice(key, names);
      throw new BadInputException("there is no setting '" + key + "'; " + advice);
    }
    descriptor.settings().get(names.indexOf(name)).check(value);
    settings.put(name, value);
  }

  public <F> F factory(Class<F> type) {
    return type.cast(descriptor.factory());
  }

  public Context context() {
    return Context.of(choice.settings());
  }

  /** Equal for two services that would behave alike; it holds none of the plugin's classes. */
  public String identity() {
    return descriptor.serial() + " " + choice;
  }
}
