package org.headroom.library;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.headroom.registry.SettingDescriptor;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * Reads a built-in service's settings and their bounds from the file that its build wrote. A
 * container has Felix's reader for this, which needs OSGi's classes.
 */
final class MetatypeFile {
  private MetatypeFile() {}

  /** Takes the binary name of the service's {@code Config} type. */
  static List<SettingDescriptor> settings(String config) {
    String path = "/OSGI-INF/metatype/" + config + ".xml";
    try (InputStream in = requireNonNull(MetatypeFile.class.getResourceAsStream(path), path)) {
      Element root =
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(in)
              .getDocumentElement();
      return within(root, "AD").map(MetatypeFile::setting).toList();
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("cannot read " + path + " in Headroom's jar", e);
    }
  }

  private static SettingDescriptor setting(Element attribute) {
    List<String> options =
        within(attribute, "Option").map(option -> spelling(option.getAttribute("value"))).toList();
    String preset = attribute.getAttribute("default");
    return new SettingDescriptor(
        attribute.getAttribute("id"),
        switch (attribute.getAttribute("type")) {
          case "Double", "Float" -> "number";
          case "Integer", "Long" -> "integer";
          case "Boolean" -> "boolean";
          default -> "string";
        },
        attribute.getAttribute("description"),
        options.isEmpty() ? preset : spelling(preset),
        bound(attribute.getAttribute("min")),
        bound(attribute.getAttribute("max")),
        options);
  }

  private static Stream<Element> within(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
  }

  private static String spelling(String constant) {
    return constant.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static @Nullable Double bound(String text) {
    return text.isEmpty() ? null : Double.valueOf(text);
  }
}
