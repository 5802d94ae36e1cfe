package org.headroom.tools;

import static java.util.Objects.requireNonNull;

import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.headroom.launcher.features.Feature;
import org.headroom.launcher.features.Installation;

/** Lays out a runnable Headroom, with the bundles that the features list and no others. */
public final class RuntimeStager {
  private RuntimeStager() {}

  /** Takes the checkout, the folder to fill, and the artifact id of each jar for {@code lib/}. */
  public static void main(String[] args) throws Exception {
    Path root = Path.of(args[0]);
    FolderMirror stage = new FolderMirror(Path.of(args[1]));
    Map<String, Path> jars = dependencies();
    // Bundles go first, so that a process that starts meanwhile finds what a feature lists.
    for (Feature feature : new Installation(root).features().values()) {
      for (String bundle : feature.bundles()) {
        String path = Installation.path(bundle);
        Path source = jars.get(Path.of(path).getFileName().toString());
        if (source == null) {
          throw new IllegalStateException(
              "a feature lists %s, on which no module depends at compile or runtime scope"
                  .formatted(bundle));
        }
        stage.copy(path, source);
      }
    }
    for (String artifact : List.of(args).subList(2, args.length)) {
      String versioned = Pattern.quote(artifact) + "-\\d.*";
      String jar =
          jars.keySet().stream().filter(name -> name.matches(versioned)).findFirst().orElseThrow();
      stage.copy("lib/" + artifact + ".jar", requireNonNull(jars.get(jar)));
    }
    stage.copy(
        "library/headroom-library.jar",
        root.resolve("runtime/library/target/shaded/headroom-library.jar"));
    new ApiDocumentation(root).stage(stage, jars.values());
    stage.copyTree("features", root.resolve("features"));
    stage.copyTree("examples", root.resolve("runtime/examples"));
    stage.copyTree("experiments", root.resolve("runtime/experiments"));
    stage.copyTree("bin", root.resolve("runtime/src/bin"));
    stage.copy("LICENSE", root.resolve("LICENSE"));
    stage.prune();
  }

  /** Maven runs this class with the runtime's dependencies as its class path. */
  private static Map<String, Path> dependencies() throws URISyntaxException {
    Map<String, Path> jars = new HashMap<>();
    for (URL url : ((URLClassLoader) RuntimeStager.class.getClassLoader()).getURLs()) {
      Path jar = Path.of(url.toURI());
      jars.put(jar.getFileName().toString(), jar);
    }
    return jars;
  }
}
