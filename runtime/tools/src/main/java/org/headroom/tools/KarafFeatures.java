package org.headroom.tools;

import aQute.lib.tag.Tag;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;

/** The features in Karaf's format. Karaf finds the jars by its system property headroom.home. */
final class KarafFeatures {
  private KarafFeatures() {}

  static String xml(Map<String, FeatureFile> features) {
    Tag root = new Tag("features");
    root.addAttribute("xmlns", "http://karaf.apache.org/xmlns/features/v1.6.0");
    root.addAttribute("name", "headroom");
    for (FeatureFile file : features.values()) {
      Tag feature = new Tag(root, "feature");
      feature.addAttribute("name", "headroom-" + file.name());
      feature.addAttribute("version", file.feature().getID().getVersion());
      feature.addAttribute("description", file.feature().getDescription().orElse(""));
      file.requires().forEach(required -> new Tag(feature, "feature", "headroom-" + required));
      file.jars()
          .forEach(jar -> new Tag(feature, "bundle", "file:${headroom.home}/bundles/" + jar));
    }
    StringWriter text = new StringWriter();
    root.print(0, new PrintWriter(text));
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + text;
  }
}
