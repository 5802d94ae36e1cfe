package org.headroom.registry;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.metatype.AD;
import org.apache.felix.metatype.Designate;
import org.apache.felix.metatype.MetaData;
import org.apache.felix.metatype.MetaDataReader;
import org.apache.felix.metatype.OCD;
import org.jspecify.annotations.Nullable;
import org.osgi.service.metatype.AttributeDefinition;

/**
 * What a component's Metatype file says. It is read with Felix's reader, since the standard
 * Metatype service does not reveal a setting's bounds.
 */
public record MetatypeDefinition(String summary, List<SettingDescriptor> settings) {
  private static final MetatypeDefinition NONE = new MetatypeDefinition("", List.of());

  /** Finds a component's definition in these files; it is empty if they designate none for it. */
  public static MetatypeDefinition read(List<URL> files, String component) {
    Map<Object, Object> classes = new HashMap<>();
    String designated = null;
    for (URL file : files) {
      MetaData data = parse(file);
      Map<?, ?> defined = data.getObjectClassDefinitions();
      classes.putAll(defined == null ? Map.of() : defined);
      List<?> designates = data.getDesignates();
      for (Object entry : designates == null ? List.of() : designates) {
        if (entry instanceof Designate designate && component.equals(designate.getPid())) {
          designated = designate.getObject().getOcdRef();
        }
      }
    }
    return classes.get(designated) instanceof OCD found ? of(found) : NONE;
  }

  private static MetaData parse(URL file) {
    try {
      return new MetaDataReader().parse(file);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the Metatype file " + file.getPath(), e);
    }
  }

  private static MetatypeDefinition of(OCD definition) {
    Map<?, ?> attributes = requireNonNullElse(definition.getAttributeDefinitions(), Map.of());
    return new MetatypeDefinition(
        requireNonNullElse(definition.getDescription(), ""),
        attributes.values().stream().map(attribute -> setting((AD) attribute)).toList());
  }

  private static SettingDescriptor setting(AD attribute) {
    String[] values = requireNonNullElse(attribute.getOptionValues(), new String[0]);
    List<String> options = Stream.of(values).map(MetatypeDefinition::spelling).toList();
    String[] defaults = attribute.getDefaultValue();
    String preset = defaults == null || defaults.length == 0 ? null : defaults[0];
    String type =
        switch (attribute.getType()) {
          case AttributeDefinition.DOUBLE, AttributeDefinition.FLOAT -> "number";
          case AttributeDefinition.INTEGER, AttributeDefinition.LONG -> "integer";
          case AttributeDefinition.BOOLEAN -> "boolean";
          default -> "string";
        };
    return new SettingDescriptor(
        attribute.getID(),
        type,
        requireNonNullElse(attribute.getDescription(), ""),
        preset == null || options.isEmpty() ? preset : spelling(preset),
        bound(attribute.getMin()),
        bound(attribute.getMax()),
        options);
  }

  private static String spelling(String constant) {
    return constant.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static @Nullable Double bound(@Nullable String text) {
    return text == null || text.isBlank() ? null : Double.valueOf(text);
  }
}
