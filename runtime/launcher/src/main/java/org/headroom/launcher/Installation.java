package org.headroom.launcher;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;

/** A distribution's folder, which is only ever read. */
final class Installation {
  private final Path home;
  private final Map<String, Feature> features = new TreeMap<>();

  Installation(Path home) throws IOException {
    this.home = home;
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(home.resolve("features"), "*.json")) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        features.put(name.substring(0, name.length() - ".json".length()), Feature.read(file));
      }
    }
  }

  /** The jars for a command line. One that names no known command gets all, so help is complete. */
  Set<Path> bundlesFor(List<String> arguments) throws IOException {
    String command =
        arguments.stream()
            .filter(
                word ->
                    features.values().stream()
                        .anyMatch(feature -> feature.commands().contains(word)))
            .findFirst()
            .orElse(null);
    Set<Path> jars = new LinkedHashSet<>();
    add("core", jars, 0);
    for (Map.Entry<String, Feature> entry : features.entrySet()) {
      Feature feature = entry.getValue();
      if (command == null
          || feature.commands().contains(command)
          || feature.commands().contains("*")
          || arguments.stream()
              .anyMatch(word -> feature.options().contains(word.split("=", 2)[0]))) {
        add(entry.getKey(), jars, 0);
      }
    }
    return jars;
  }

  /** The features' framework properties, and over them those in {@code etc/headroom.properties}. */
  Map<String, String> properties() throws IOException {
    Properties properties = new Properties();
    Path file = home.resolve("etc").resolve("headroom.properties");
    if (Files.exists(file)) {
      try (Reader reader = Files.newBufferedReader(file)) {
        properties.load(reader);
      }
    }
    Map<String, String> map = new HashMap<>();
    features.values().forEach(feature -> map.putAll(feature.properties()));
    properties.stringPropertyNames().forEach(key -> map.put(key, properties.getProperty(key)));
    return map;
  }

  private void add(String name, Set<Path> jars, int depth) throws IOException {
    Feature feature = features.get(name);
    if (feature == null || depth > features.size()) {
      throw new IOException(
          "the feature '" + name + "' in " + home + " is missing or requires itself");
    }
    for (String required : feature.requires()) {
      add(required, jars, depth + 1);
    }
    for (String bundle : feature.bundles()) {
      String[] parts = bundle.split(":", -1);
      jars.add(home.resolve("bundles").resolve(parts[1] + "-" + parts[parts.length - 1] + ".jar"));
    }
  }
}
