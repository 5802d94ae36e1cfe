package org.headroom.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.headroom.launcher.features.Feature;
import org.headroom.launcher.features.Installation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.service.feature.FeatureService;

class FeatureCheckTest {
  @TempDir private Path home;

  @BeforeEach
  void aCoreAndALibrary() throws IOException {
    feature("core", "", "Bundle-Name: core");
    feature("library", "", "Export-Package: library");
  }

  @Test
  void aFeatureMustRequireWhatItImports() throws Exception {
    feature("user", "\"library\"", "Import-Package: library");
    check();
    feature("user", "", "Import-Package: library");
    assertThatThrownBy(this::check)
        .hasMessageContainingAll("the feature user does not resolve", "library");
  }

  @Test
  void refusesCirclesAndUnknownFeatures() throws IOException {
    feature("user", "\"user\"", "Bundle-Name: user");
    assertThatThrownBy(this::check).hasMessageContaining("requires itself");
    feature("user", "\"lost\"", "Bundle-Name: user");
    assertThatThrownBy(this::check).hasMessageContaining("'lost'");
  }

  @Test
  void theStandardFeatureServiceReadsTheSameBundlesFromEachFile() throws IOException {
    Path root = Path.of("../..");
    FeatureService standard = ServiceLoader.load(FeatureService.class).findFirst().orElseThrow();
    Map<String, Feature> features = new Installation(root).features();

    assertThat(features).containsKey("core");
    for (Map.Entry<String, Feature> feature : features.entrySet()) {
      try (Reader file =
          Files.newBufferedReader(root.resolve("features/" + feature.getKey() + ".json"))) {
        assertThat(standard.readFeature(file).getBundles())
            .map(bundle -> bundle.getID().toString())
            .isEqualTo(feature.getValue().bundles());
      }
    }
  }

  private void check() throws Exception {
    new FeatureCheck(new Installation(home), home.resolve("cache")).run();
  }

  private void feature(String name, String requires, String header) throws IOException {
    Files.writeString(
        Files.createDirectories(home.resolve("features")).resolve(name + ".json"),
        """
        {"id": "test:%1$s:1", "bundles": [{"id": "test:%1$s:1"}],
         "extensions": {"headroom": {"type": "json", "json": {"requires": [%2$s]}}}}
        """
            .formatted(name, requires));
    String manifest =
        "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: "
            + name
            + "\n"
            + header
            + "\n";
    Path jar = Files.createDirectories(home.resolve("bundles")).resolve(name + "-1.jar");
    new JarOutputStream(
            Files.newOutputStream(jar),
            new Manifest(new ByteArrayInputStream(manifest.getBytes(UTF_8))))
        .close();
  }
}
