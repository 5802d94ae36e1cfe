package org.headroom.plugins.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An XML element that is being put together. */
final class XmlTag {
  private final String name;
  private final StringBuilder attributes = new StringBuilder();
  private final List<XmlTag> children = new ArrayList<>();

  XmlTag(String name) {
    this.name = name;
  }

  /** A value that is null is left out. */
  XmlTag with(String key, @Nullable String value) {
    if (value != null) {
      String text = value.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
      attributes.append(" %s=\"%s\"".formatted(key, text.replaceAll("\\p{Cntrl}", " ")));
    }
    return this;
  }

  /** Adds an element to this one, and returns the new one. */
  XmlTag add(String child) {
    children.add(new XmlTag(child));
    return children.get(children.size() - 1);
  }

  @Override
  public String toString() {
    String content = children.stream().map(XmlTag::toString).collect(Collectors.joining());
    return "<" + name + attributes + ">" + content + "</" + name + ">";
  }
}
