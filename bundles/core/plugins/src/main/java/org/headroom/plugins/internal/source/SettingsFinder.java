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
import org.jspecify.annotations.Nullable;

/**
 * Finds a service's settings: the elements of the annotation type in its class, or else in its
 * file. Javadoc comments describe them. OSGi's Metatype annotations are understood, and never
 * needed.
 */
record SettingsFinder(SourceElements source, XmlTag definition) {
  private static final String METATYPE = "org.osgi.service.metatype.annotations.";
  private static final String ATTRIBUTE = METATYPE + "AttributeDefinition";
  private static final Map<String, String> TYPES =
      Map.of("double", "Double", "int", "Long", "long", "Long", "boolean", "Boolean");

  /** Adds the service's summary and its settings to its Metatype definition. */
  void describe(Element service, Collection<? extends Element> topLevel) {
    String summary = source.comment(service);
    Element config = find(service, topLevel);
    if (config != null) {
      String declared = source.text(config, METATYPE + "ObjectClassDefinition", "description");
      summary = firstOf(declared, summary, source.comment(config));
      ElementFilter.methodsIn(config.getEnclosedElements()).forEach(this::addSetting);
    }
    definition.with("description", summary);
  }

  private @Nullable Element find(Element service, Collection<? extends Element> topLevel) {
    String designated = source.text(service, METATYPE + "Designate", "ocd");
    if (!designated.isEmpty()) {
      return source.compiler().getElementUtils().getTypeElement(designated);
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

  private void addSetting(ExecutableElement element) {
    List<String> options =
        element.getReturnType() instanceof DeclaredType declared
            ? declared.asElement().getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .map(Element::toString)
                .toList()
            : List.of();
    String type = element.getReturnType().toString();
    if (options.isEmpty() && !TYPES.containsKey(type) && !type.equals("java.lang.String")) {
      source.error(
          element,
          "the setting %s is a %s; make it a boolean, int, long, double, String or enum"
              .formatted(element.getSimpleName(), type));
    }
    AnnotationValue preset = element.getDefaultValue();
    String description =
        firstOf(source.text(element, ATTRIBUTE, "description"), source.comment(element));
    // Metatype reads a default as a list, with commas between its values.
    String text =
        preset == null ? null : preset.getValue().toString().replaceAll("[\\\\, ]", "\\\\$0");
    XmlTag setting = definition.add("AD").with("id", element.getSimpleName().toString());
    setting.with("type", TYPES.getOrDefault(type, "String")).with("description", description);
    setting
        .with("default", text)
        .with("min", bound(element, "min"))
        .with("max", bound(element, "max"));
    options.forEach(name -> setting.add("Option").with("label", name).with("value", name));
  }

  private @Nullable String bound(Element setting, String key) {
    String text = source.text(setting, ATTRIBUTE, key);
    try {
      // The bound of a whole number must be written as one.
      double bound = Double.parseDouble(text);
      return bound == (long) bound ? Long.toString((long) bound) : Double.toString(bound);
    } catch (NumberFormatException e) {
      if (!text.isBlank()) {
        source.error(setting, key + " is '" + text + "'; give a number with a decimal point");
      }
      return null;
    }
  }

  private static String firstOf(String... texts) {
    return Stream.of(texts).filter(text -> !text.isEmpty()).findFirst().orElse("");
  }
}
