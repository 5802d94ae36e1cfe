package org.headroom.plugins.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.cli.PluginLoader;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginJar;
import org.headroom.plugins.PluginWatcher;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * Loads plugins from files, by the same rules for a server's folder and for {@code --plugins}. A
 * jar of the latter is read once, and a source file again after an edit, if a server asks for that.
 */
@Component
public final class FolderLoader implements PluginWatcher, PluginLoader {
  private final BundleContext context;
  private final FolderScanner scanner;
  private final PluginDeployer deployer;

  @Activate
  public FolderLoader(BundleContext context) {
    this.context = context;
    scanner = new FolderScanner(new PluginReader(context), Path::toString);
    deployer = new PluginDeployer(context);
  }

  @Override
  public PluginFolder watch(Path folder) {
    try {
      Path real = Files.createDirectories(folder.toFile().getCanonicalFile().toPath());
      WatchedFolder watched = new WatchedFolder(real, context, this);
      watched.start();
      return watched;
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(folder + " must be a folder for plugins; move that file away", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized List<String> load(List<Path> places) {
    List<String> warnings = new ArrayList<>();
    for (Path place : places) {
      if (!Files.exists(place)) {
        throw new BadInputException(
            place + " does not exist; name a .java file, a jar, or a folder of those");
      }
      if (!scanner.addWithFixedJars(place)) {
        boolean project = Files.exists(place.resolve("pom.xml"));
        String cure =
            project ? "run 'mvn package' there and name its target folder" : "check the path";
        warnings.add(place + " is no .jar or .java file and holds none; " + cure);
      }
    }
    deployer.run(scanner.scan());
    for (PluginJar plugin : deployer.plugins()) {
      boolean named =
          PluginReader.isSource(plugin.file()) && places.contains(Path.of(plugin.file()));
      if (named && plugin.state() == PluginJar.State.FAILED) {
        // Whoever names a source file wants to run it, so a result without it would mislead.
        throw new BadInputException(plugin.problem());
      }
      if (!plugin.problem().isEmpty()) {
        warnings.add(plugin.problem());
      }
    }
    return warnings;
  }

  @Override
  public synchronized Map<String, byte[]> bundles() {
    Map<String, byte[]> bundles = new LinkedHashMap<>();
    for (FolderScanner.Item item : scanner.scan()) {
      if (item.archive() != null) {
        bundles.put(item.file(), item.archive().content());
      }
    }
    return bundles;
  }

  /** Takes up the edits of source files that have settled since the last call. */
  synchronized void followEdits() {
    scanner.syncIfSettled(deployer);
  }

  List<PluginJar> sources() {
    return deployer.plugins().stream().filter(one -> PluginReader.isSource(one.file())).toList();
  }
}
