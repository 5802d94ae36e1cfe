package org.headroom.plugins.internal.source;

import org.jspecify.annotations.Nullable;

/** The start of an XML element, with the attributes that it has so far. */
record XmlTag(String name, String attributes) {
  static XmlTag tag(String name) {
    return new XmlTag(name, "");
  }

  /** A value that is null is left out. */
  XmlTag with(String key, @Nullable String value) {
    if (value == null) {
      return this;
    }
    String text = value.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    return new XmlTag(
        name, attributes + " " + key + "=\"" + text.replaceAll("\\p{Cntrl}", " ") + "\"");
  }

  String around(String... content) {
    return "<" + name + attributes + ">" + String.join("", content) + "</" + name + ">";
  }
}
