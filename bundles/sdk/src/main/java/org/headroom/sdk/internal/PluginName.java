package org.headroom.sdk.internal;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;

/**
 * A service's name, and the names that Java and Maven get for it. Those end in the kind, so none is
 * a keyword, and two plugins of different kinds may share a name.
 */
record PluginName(String name, ServiceKind kind) {
  private static final int MAX_LENGTH = 64;
  private static final Pattern USABLE = Pattern.compile("[A-Za-z0-9]+([-_.][A-Za-z0-9]+)*");

  PluginName {
    if (name.length() > MAX_LENGTH || !USABLE.matcher(name).matches()) {
      throw new BadInputException(
          "'%s' cannot name a service; use up to %d of a-z, A-Z and 0-9, with -, _ or . between words"
              .formatted(name, MAX_LENGTH));
    }
    if (name.equalsIgnoreCase(ServiceChoice.DEFAULT.name())) {
      throw new BadInputException("'default' stands for the best of a kind; choose another name");
    }
  }

  String artifact() {
    return name.endsWith("-" + kind) ? name : name + "-" + kind;
  }

  String className() {
    String words =
        Stream.of(artifact().split("[-_.]")).map(PluginName::capital).collect(Collectors.joining());
    return Character.isDigit(words.charAt(0)) ? "My" + words : words;
  }

  String packageName() {
    return "plugins." + className().toLowerCase(Locale.ROOT);
  }

  String contract() {
    return capital(kind.toString()) + "Contract";
  }

  private static String capital(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }
}
