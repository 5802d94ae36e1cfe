package org.headroom.api.service;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.BadInputException;

/** Shows text settings through an annotation type, as Declarative Services does. */
final class Settings {
  private Settings() {}

  static <T extends Annotation> T view(Class<T> config, Map<String, String> given) {
    Map<String, Object> values = new TreeMap<>();
    for (Method element : config.getDeclaredMethods()) {
      String name = element.getName();
      String text = given.get(name);
      Object value =
          text == null
              ? element.getDefaultValue()
              : convert(name, text.strip(), element.getReturnType());
      if (value == null) {
        throw new BadInputException("the setting " + name + " is missing; add " + name + "=VALUE");
      }
      values.put(name, value);
    }
    for (String name : given.keySet()) {
      if (!values.containsKey(name)) {
        throw new BadInputException("there is no setting '" + name + "'; use " + values.keySet());
      }
    }
    return config.cast(
        Proxy.newProxyInstance(
            config.getClassLoader(),
            new Class<?>[] {config},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "annotationType" -> config;
                  case "toString" -> values.toString();
                  case "hashCode" -> System.identityHashCode(proxy);
                  case "equals" -> proxy == arguments[0];
                  default -> values.get(method.getName());
                }));
  }

  private static Object convert(String name, String text, Class<?> type) {
    if (type == String.class) {
      return text;
    }
    if (type == boolean.class || type.isEnum()) {
      return option(
          name,
          text,
          type.isEnum() ? Arrays.asList(type.getEnumConstants()) : List.of(true, false));
    }
    try {
      if (type == int.class) {
        return Integer.valueOf(text);
      }
      if (type == long.class) {
        return Long.valueOf(text);
      }
      if (type != double.class) {
        throw new IllegalStateException("the setting " + name + " has the unsupported " + type);
      }
      double number = Double.parseDouble(text);
      if (!Double.isFinite(number)) {
        throw new NumberFormatException(text);
      }
      return number;
    } catch (NumberFormatException e) {
      String wanted = type == double.class ? "a finite number" : "a whole number";
      throw new BadInputException(name + " is '" + text + "'; give " + wanted, e);
    }
  }

  private static Object option(String name, String text, List<?> options) {
    List<String> names = options.stream().map(option -> spelling(option.toString())).toList();
    int index = names.indexOf(spelling(text));
    if (index < 0) {
      throw new BadInputException(
          name + " is '" + text + "'; use one of " + String.join(", ", names));
    }
    return options.get(index);
  }

  private static String spelling(String option) {
    return option.toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
