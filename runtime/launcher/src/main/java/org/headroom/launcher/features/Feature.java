package org.headroom.launcher.features;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What Headroom needs from an OSGi Feature file.
 *
 * @param bundles Maven coordinates, in the order to start them
 * @param requires the features that start before it
 * @param commands the commands that need it; {@code *} is all of them
 * @param options the options that need it, whatever the command
 * @param properties for the framework
 */
public record Feature(
    String description,
    List<String> bundles,
    List<String> requires,
    List<String> commands,
    List<String> options,
    Map<String, String> properties) {
  private static final JsonFactory JSON = new JsonFactory();
  private static final String EXTENSION = "/extensions/headroom/json/";
  private static final String PROPERTIES = "/extensions/framework-launching-properties/json/";

  static Feature read(Path file) throws IOException {
    Map<String, List<String>> texts = new HashMap<>();
    Map<String, String> properties = new HashMap<>();
    try (JsonParser parser = JSON.createParser(file.toFile())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING) {
          String place = place(parser.getParsingContext());
          texts.computeIfAbsent(place, unused -> new ArrayList<>()).add(parser.getText());
          if (place.startsWith(PROPERTIES)) {
            properties.put(parser.currentName(), parser.getText());
          }
        }
      }
    }
    return new Feature(
        String.join("", texts.getOrDefault("/description", List.of())),
        texts.getOrDefault("/bundles/id", List.of()),
        texts.getOrDefault(EXTENSION + "requires", List.of()),
        texts.getOrDefault(EXTENSION + "commands", List.of()),
        texts.getOrDefault(EXTENSION + "options", List.of()),
        properties);
  }

  /** The keys that lead to a value, as in {@code /bundles/id}. */
  private static String place(JsonStreamContext level) {
    if (level.inRoot()) {
      return "";
    }
    String outer = place(level.getParent());
    return level.inObject() ? outer + "/" + level.getCurrentName() : outer;
  }
}
