package org.headroom.controller;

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
public record ConfiguredService(ServiceDescriptor offer, ServiceChoice choice) {
  static ConfiguredService of(ServiceDescriptor offer, Map<String, String> given) {
    try {
      Map<String, String> settings = new TreeMap<>();
      offer.configured().forEach((key, value) -> set(offer, settings, key, value));
      given.forEach((key, value) -> set(offer, settings, key, value));
      return new ConfiguredService(offer, new ServiceChoice(offer.name(), settings));
    } catch (BadInputException e) {
      throw e.at(offer.kind() + " " + offer.name());
    }
  }

  private static void set(
      ServiceDescriptor offer, Map<String, String> settings, String key, String value) {
    List<String> names = offer.settings().stream().map(SettingDescriptor::name).toList();
    String name = Spelling.match(key, names).orElse(null);
    if (name == null) {
      String advice =
          names.isEmpty() ? "it takes none, so leave it out" : Spelling.advice(key, names);
      throw new BadInputException("there is no setting '" + key + "'; " + advice);
    }
    offer.settings().get(names.indexOf(name)).check(value);
    settings.put(name, value);
  }

  public <F> F factory(Class<F> type) {
    return type.cast(offer.factory());
  }

  public Context context() {
    return Context.of(choice.settings());
  }

  /** Equal for two selections that would behave alike; it holds none of the plugin's classes. */
  String identity() {
    return offer.serial() + " " + choice;
  }
}
