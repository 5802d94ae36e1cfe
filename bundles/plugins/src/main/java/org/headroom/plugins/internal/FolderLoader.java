package org.headroom.plugins.internal;

import org.osgi.service.component.annotations.Activate;
import java.util.ArrayList;
import org.headroom.api.BadInputException;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Component;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.nio.file.Path;
import org.headroom.plugins.PluginJar;
import org.headroom.cli.PluginLoader;

/** Serves {@code --plugins}: loads folders once, by the same rules as a watched one. */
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
      if (!Files.isDirectory(folder)) {
        String cause = Files.exists(folder) ? "is not a folder" : "does not exist";
        throw new BadInputException(
            "--plugins " + folder + " " + cause + "; name the folder that holds the jars");
      }
      Shelf shelf =
          shelves.computeIfAbsent(
              folder.toAbsolutePath().normalize(), unused -> new Shelf(folder, Path::toString));
      if (shelf.scan().isEmpty()) {
        boolean project = Files.exists(folder.resolve("pom.xml"));
        String cure = project ? "run 'mvn package' there and name its target folder" : "check the path";
        warnings.add("--plugins " + folder + " holds no jar; " + cure);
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
