package org.headroom.plugins.internal.source;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/** Reads the annotations and comments of a declaration, and reports errors at its line. */
record SourceElements(ProcessingEnvironment compiler) {
  /**
   * The values that an annotation is given, without its defaults; empty if it is not there. A class
   * is given by its name, and a list with commas between its items.
   */
  Optional<Map<String, String>> annotation(Element element, String type) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (mirror.getAnnotationType().toString().equals(type)) {
        Map<String, String> values = new TreeMap<>();
        mirror
            .getElementValues()
            .forEach((key, value) -> values.put(key.getSimpleName().toString(), text(value)));
        return Optional.of(values);
      }
    }
    return Optional.empty();
  }

  private static String text(AnnotationValue value) {
    return value.getValue() instanceof List<?> items
        ? items.stream().map(item -> text((AnnotationValue) item)).collect(Collectors.joining(","))
        : value.getValue().toString();
  }

  /** One value of an annotation, as text; empty if either is not given. */
  String text(Element element, String annotation, String key) {
    return annotation(element, annotation).map(values -> values.get(key)).orElse("");
  }

  /** The first paragraph of its Javadoc comment, on one line; empty if it has none. */
  String comment(Element element) {
    String all = Objects.requireNonNullElse(compiler.getElementUtils().getDocComment(element), "");
    return all.strip()
        .split("\\n\\s*(\\n|@)|<p>", 2)[0]
        .replaceAll("\\{@\\w+\\s+([^}]*)}", "$1")
        .replaceAll("\\s+", " ")
        .strip();
  }

  void error(Element element, String message) {
    compiler.getMessager().printMessage(Diagnostic.Kind.ERROR, message, element);
  }
}
