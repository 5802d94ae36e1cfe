package org.headroom.sdk.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;

/** The features of an installation. */
final class InstalledFeatures {
  /**
   * The feature with the user's bundles. It starts last, so they can stand in for built-in ones.
   */
  static final String USER = "user";

  private final Path home;
  private final SortedSet<String> names = new TreeSet<>();

  InstalledFeatures(Path home) throws IOException {
    this.home = home;
    try (Stream<Path> files = Files.list(home.resolve("features"))) {
      files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".json"))
          .forEach(name -> names.add(name.substring(0, name.length() - ".json".length())));
    }
  }

  Set<String> names() {
    return names;
  }

  /** These features, those that they require, and core. */
  Set<String> closure(Collection<String> wanted) throws IOException {
    Set<String> closure = new TreeSet<>();
    Deque<String> open = new ArrayDeque<>(wanted);
    open.add("core");
    while (!open.isEmpty()) {
      String word = open.remove().strip();
      List<String> known = List.copyOf(names);
      String name =
          Spelling.match(word, known)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "there is no feature '" + word + "'; " + Spelling.advice(word, known)));
      if (closure.add(name)) {
        open.addAll(texts(name, "/extensions/headroom/json/requires/\\d+"));
      }
    }
    return closure;
  }

  /** The Maven coordinates of a feature's bundles. */
  List<String> bundles(String feature) throws IOException {
    return texts(feature, "/bundles/\\d+/id");
  }

  /** Where a bundle lies within an installation. */
  static String path(String coordinates) {
    String[] parts = coordinates.split(":", -1);
    return "bundles/" + parts[1] + "-" + parts[parts.length - 1] + ".jar";
  }

  /** The file of the user's feature, which every command starts. */
  static String user(Collection<String> bundles) {
    return """
        {
          "feature-resource-version": "1.0",
          "id": "org.headroom:user:osgifeature:1.0.0",
          "description": "The bundles that were added to this distribution",
          "bundles": [
        %s
          ],
          "extensions": {
            "headroom": {
              "type": "json",
              "kind": "optional",
              "json": {"requires": ["plugins"], "commands": ["*"]}
            }
          }
        }
        """
        .formatted(
            bundles.stream()
                .map(id -> "    {\"id\": \"" + id + "\"}")
                .collect(Collectors.joining(",\n")));
  }

  private List<String> texts(String feature, String place) throws IOException {
    List<String> texts = new ArrayList<>();
    File file = home.resolve("features").resolve(feature + ".json").toFile();
    try (JsonParser parser = new JsonFactory().createParser(file)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING
            && parser.getParsingContext().pathAsPointer().toString().matches(place)) {
          texts.add(parser.getText());
        }
      }
    }
    return texts;
  }
}
