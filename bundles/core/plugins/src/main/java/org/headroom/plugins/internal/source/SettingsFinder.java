package org.headroom.plugins.internal.source;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import org.headroom.registry.SettingDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Finds a service's settings: the elements of the annotation type in its class, or else in its
 * file. Javadoc comments describe them. OSGi's Metatype annotations are understood, and never
 * needed.
 */
final class SettingsFinder {
  private static final String METATYPE = "org.osgi.service.metatype.annotations.";
  private static final String ATTRIBUTE = METATYPE + "AttributeDefinition";
  private static final Map<String, String> TYPES =
      Map.of(
          "double", "number",
          "int", "integer",
          "long", "integer",
          "boolean", "boolean",
          "java.lang.String", "string");

  private final SourceElements source;
  private final Element service;
  private final @Nullable Element config;

  SettingsFinder(SourceElements source, Element service, Collection<? extends Element> topLevel) {
    this.source = source;
    this.service = service;
    config = find(source, service, topLevel);
  }

  String summary() {
    return config == null
        ? source.comment(service)
        : firstOf(
            source.text(config, METATYPE + "ObjectClassDefinition", "description"),
            source.comment(service),
            source.comment(config));
  }

  List<SettingDescriptor> settings() {
    return config == null
        ? List.of()
        : ElementFilter.methodsIn(config.getEnclosedElements()).stream()
            .map(this::setting)
            .toList();
  }

  private static @Nullable Element find(
      SourceElements source, Element service, Collection<? extends Element> topLevel) {
    Map<String, Object> designate =
        source.annotation(service, METATYPE + "Designate").orElse(Map.of());
    if (designate.get("ocd") instanceof DeclaredType named) {
      return named.asElement();
    }
    List<? extends Element> nested = annotationTypes(service.getEnclosedElements());
    List<? extends Element> found = nested.isEmpty() ? annotationTypes(topLevel) : nested;
    for (Element type : found) {
      if (found.size() == 1 || type.getSimpleName().contentEquals("Config")) {
        return type;
      }
    }
    if (!found.isEmpty()) {
      source.error(service, "any of " + found + " could hold its settings; name that one Config");
    }
    return null;
  }

  private static List<? extends Element> annotationTypes(Collection<? extends Element> elements) {
    return elements.stream().filter(one -> one.getKind() == ElementKind.ANNOTATION_TYPE).toList();
  }

  private SettingDescriptor setting(ExecutableElement element) {
    List<String> options =
        element.getReturnType() instanceof DeclaredType declared
            ? declared.asElement().getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .map(constant -> constant.getSimpleName().toString())
                .toList()
            : List.of();
    String type = element.getReturnType().toString();
    if (options.isEmpty() && !TYPES.containsKey(type)) {
      source.error(
          element,
          "the setting %s is a %s; make it a boolean, int, long, double, String or enum"
              .formatted(element.getSimpleName(), type));
    }
    AnnotationValue preset = element.getDefaultValue();
    return new SettingDescriptor(
        element.getSimpleName().toString(),
        TYPES.getOrDefault(type, "string"),
        firstOf(source.text(element, ATTRIBUTE, "description"), source.comment(element)),
        preset == null ? null : preset.getValue().toString(),
        bound(element, "min"),
        bound(element, "max"),
        options);
  }

  private @Nullable Double bound(Element setting, String key) {
    String text = source.text(setting, ATTRIBUTE, key);
    try {
      return text.isBlank() ? null : Double.valueOf(text);
    } catch (NumberFormatException e) {
      source.error(setting, key + " is '" + text + "'; give a number with a decimal point");
      return null;
    }
  }

  private static String firstOf(String... texts) {
    return Stream.of(texts).filter(text -> !text.isEmpty()).findFirst().orElse("");
  }
}
