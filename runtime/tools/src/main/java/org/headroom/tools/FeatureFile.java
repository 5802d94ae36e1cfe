package org.headroom.tools;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.feature.Feature;
import org.osgi.service.feature.FeatureBundle;
import org.osgi.service.feature.FeatureExtension;
import org.osgi.service.feature.FeatureService;
import org.osgi.service.feature.ID;

/** A file of {@code features/}, as the standard Feature Service reads it. */
record FeatureFile(String name, Feature feature) {
  /** Every runtime starts with this one. */
  static final String CORE = "core";

  static Map<String, FeatureFile> readAll(Path folder) throws IOException {
    FeatureService service = ServiceLoader.load(FeatureService.class).findFirst().orElseThrow();
    Map<String, FeatureFile> features = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(file -> file.toString().endsWith(".json")).toList()) {
        String name = file.getFileName().toString().replaceFirst("\\.json$", "");
        try (Reader reader = Files.newBufferedReader(file)) {
          features.put(name, new FeatureFile(name, service.readFeature(reader)));
        } catch (RuntimeException e) {
          throw new IllegalStateException(file + " is no OSGi Feature: " + e.getMessage(), e);
        }
      }
    }
    return features;
  }

  /** The name of a bundle's file, in a Maven repository and in {@code bundles/}. */
  static String jarName(ID bundle) {
    return bundle.getArtifactId() + "-" + bundle.getVersion() + ".jar";
  }

  List<String> jars() {
    return feature.getBundles().stream()
        .map(FeatureBundle::getID)
        .map(FeatureFile::jarName)
        .toList();
  }

  List<String> requires() {
    return words("requires");
  }

  List<String> commands() {
    return words("commands");
  }

  Map<String, String> frameworkProperties() {
    JsonObject json = extension("framework-launching-properties");
    return json.keySet().stream().collect(Collectors.toMap(key -> key, json::getString));
  }

  private List<String> words(String key) {
    return extension("headroom")
        .getOrDefault(key, JsonValue.EMPTY_JSON_ARRAY)
        .asJsonArray()
        .getValuesAs(JsonString::getString);
  }

  private JsonObject extension(String key) {
    FeatureExtension extension = feature.getExtensions().get(key);
    return extension == null
        ? JsonValue.EMPTY_JSON_OBJECT
        : Json.createReader(new StringReader(extension.getJSON())).readObject();
  }
}
