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
  private final PluginDeployer deployer;
  private final Map<Path, FolderScanner> scanners = new LinkedHashMap<>();

  @Activate
  public FolderLoader(BundleContext context) {
    deployer = new PluginDeployer(context);
  }

  @Override
  public synchronized List<String> load(List<Path> folders) {
    List<String> warnings = new ArrayList<>();
    for (Path folder : folders) {
      if (!Files.exists(folder)) {
        throw new BadInputException(folder + " does not exist; name a folder of jars, or one jar");
      }
      FolderScanner scanner =
          scanners.computeIfAbsent(
              folder.toAbsolutePath().normalize(),
              unused -> new FolderScanner(folder, Path::toString));
      if (scanner.scan().isEmpty()) {
        boolean project = Files.exists(folder.resolve("pom.xml"));
        String cure =
            project ? "run 'mvn package' there and name its target folder" : "check the path";
        warnings.add(folder + " is no .jar file and holds none; " + cure);
      }
    }
    deployer
        .converge(scanners.values().stream().flatMap(scanner -> scanner.scan().stream()).toList())
        .stream()
        .map(PluginJar::problem)
        .filter(problem -> !problem.isEmpty())
        .forEach(warnings::add);
    return warnings;
  }
}
