package org.headroom.plugins.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.cli.PluginLoader;
import org.headroom.plugins.PluginJar;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * Serves {@code --plugins}: loads folders or single jars once, by the same rules as a watched one.
 */
@Component
public final class FolderLoader implements PluginLoader {
  private final Deployment deployment;
  private final Map<Path, Shelf> shelves = new LinkedHashMap<>();

  @Activate
  public FolderLoader(BundleContext context) {
    deployment = new Deployment(context);
  }

  @Override
  public synchronized List<String> load(List<Path> folders) {
    List<String> warnings = new ArrayList<>();
    for (Path folder : folders) {
      if (!Files.exists(folder)) {
        throw new BadInputException(folder + " does not exist; name a folder of jars, or one jar");
      }
      Shelf shelf =
          shelves.computeIfAbsent(
              folder.toAbsolutePath().normalize(), unused -> new Shelf(folder, Path::toString));
      if (shelf.scan().isEmpty()) {
        boolean project = Files.exists(folder.resolve("pom.xml"));
        String cure =
            project ? "run 'mvn package' there and name its target folder" : "check the path";
        warnings.add(folder + " is no .jar file and holds none; " + cure);
      }
    }
    deployment
        .converge(shelves.values().stream().flatMap(shelf -> shelf.scan().stream()).toList())
        .stream()
        .map(PluginJar::problem)
        .filter(problem -> !problem.isEmpty())
        .forEach(warnings::add);
    return warnings;
  }
}
