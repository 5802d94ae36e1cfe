package org.headroom.launcher.features;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;

/** A distribution's folder, which is only ever read. */
public final class Installation {
  private final Path home;
  private final Map<String, Feature> features = new TreeMap<>();

  public Installation(Path home) throws IOException {
    this.home = home;
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(home.resolve("features"), "*.json")) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        features.put(name.substring(0, name.length() - ".json".length()), Feature.read(file));
      }
    }
  }

  /** The features, by name. */
  public Map<String, Feature> features() {
    return Collections.unmodifiableMap(features);
  }

  /** Where the bundle with these Maven coordinates lies within a distribution. */
  public static String path(String coordinates) {
    String[] parts = coordinates.split(":", -1);
    return "bundles/" + parts[1] + "-" + parts[parts.length - 1] + ".jar";
  }

  /** Core, these features and those that they require, in the order to start them. */
  public Map<String, Feature> closure(Collection<String> names) throws IOException {
    Map<String, Feature> closure = new LinkedHashMap<>();
    add("core", closure, 0);
    for (String name : names) {
      add(name, closure, 0);
    }
    return closure;
  }

  /** The jars of the closure of these features. */
  public Set<Path> bundlesOf(Collection<String> names) throws IOException {
    Set<Path> jars = new LinkedHashSet<>();
    for (Feature feature : closure(names).values()) {
      for (String bundle : feature.bundles()) {
        jars.add(home.resolve(path(bundle)));
      }
    }
    return jars;
  }

  /** The jars for a command line. One that names no known command gets all, so help is complete. */
  public Set<Path> bundlesFor(List<String> arguments) throws IOException {
    List<String> known =
        features.values().stream().flatMap(feature -> feature.commands().stream()).toList();
    String command = arguments.stream().filter(known::contains).findFirst().orElse(null);
    List<String> needed = new ArrayList<>();
    for (Map.Entry<String, Feature> entry : features.entrySet()) {
      Feature feature = entry.getValue();
      if (command == null
          || feature.commands().contains(command)
          || feature.commands().contains("*")
          || arguments.stream()
              .anyMatch(word -> feature.options().contains(word.split("=", 2)[0]))) {
        needed.add(entry.getKey());
      }
    }
    return bundlesOf(needed);
  }

  /** The features' framework properties, and over them those in {@code etc/headroom.properties}. */
  public Map<String, String> properties() throws IOException {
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

  private void add(String name, Map<String, Feature> closure, int depth) throws IOException {
    Feature feature = features.get(name);
    if (feature == null || depth > features.size()) {
      throw new IOException(
          "the feature '" + name + "' in " + home + " is missing or requires itself");
    }
    for (String required : feature.requires()) {
      add(required, closure, depth + 1);
    }
    closure.put(name, feature);
  }
}
