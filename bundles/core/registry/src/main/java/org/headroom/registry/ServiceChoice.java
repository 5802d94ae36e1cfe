package org.headroom.registry;

import java.util.Collections;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.headroom.api.BadInputException;

/** A service as a user asks for it: {@code NAME} or {@code NAME:key=value,key=value}. */
public record ServiceChoice(String name, Map<String, String> settings) {
  /** Whichever service of a kind ranks highest. */
  public static final ServiceChoice DEFAULT = new ServiceChoice("default", Map.of());

  public ServiceChoice {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
  }

  public static ServiceChoice parse(String text) {
    String[] parts = text.split(":", 2);
    if (parts[0].isBlank()) {
      throw new BadInputException(
          "'" + text + "' names no service; write NAME or NAME:key=value,key=value");
    }
    Map<String, String> settings = new TreeMap<>();
    if (parts.length == 2 && !parts[1].isBlank()) {
      for (String pair : parts[1].split(",", -1)) {
        String[] sides = pair.split("=", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
          throw new BadInputException(
              "'%s' in '%s' is not a setting; write key=value, with a decimal point in numbers"
                  .formatted(pair, text));
        }
        if (settings.put(sides[0].strip(), sides[1].strip()) != null) {
          throw new BadInputException(
              "'%s' sets %s twice; keep one".formatted(text, sides[0].strip()));
        }
      }
    }
    return new ServiceChoice(parts[0].strip(), settings);
  }

  public ServiceChoice with(String key, String value) {
    return with(Map.of(key, value));
  }

  public ServiceChoice with(Map<String, String> more) {
    Map<String, String> changed = new TreeMap<>(settings);
    changed.putAll(more);
    return new ServiceChoice(name, changed);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(",", name + ":", "").setEmptyValue(name);
    settings.forEach((key, value) -> text.add(key + "=" + value));
    return text.toString();
  }
}
