package org.headroom.sdk.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.cli.PluginLoader;
import org.headroom.common.Spelling;
import org.headroom.launcher.features.Feature;
import org.headroom.launcher.features.Installation;
import org.headroom.registry.ServiceCatalog;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code headroom package}. It is registered only where plugins can be loaded, to check them. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=package")
@CommandLine.Command(
    description = "Make a distribution of chosen features, your bundles and their settings.",
    footer = {
      "%nWhatever --plugins names is packaged too. Example:",
      "  headroom package --feature study --bundle careful/target/careful-policy.jar \\",
      "    --use policy=careful:risk=0.05 --out lab.zip"
    })
public final class PackageCommand implements Command {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description = "A new folder, or a .zip file.")
  private Path out;

  @Option(
      names = {"--feature", "--features"},
      split = ",",
      paramLabel = "NAME",
      description = "A feature to include, with those that it requires; by default all.")
  private List<String> wanted = new ArrayList<>();

  @Option(
      names = "--bundle",
      paramLabel = "FILE",
      description = "A plugin of yours to include: a jar, or a .java file, which is compiled.")
  private List<Path> jars = new ArrayList<>();

  @Option(
      names = "--use",
      paramLabel = "KIND=SERVICE",
      description = "The default of a kind, as NAME or NAME:key=value.")
  private List<String> defaults = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KIND=SERVICE",
      description = "A service's settings, as NAME:key=value.")
  private List<String> settings = new ArrayList<>();

  private final ServiceCatalog catalog;
  private final PluginLoader loader;

  @Activate
  public PackageCommand(@Reference ServiceCatalog catalog, @Reference PluginLoader loader) {
    this.catalog = catalog;
    this.loader = loader;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    String[] present = out.toFile().list();
    if (present == null || present.length > 0) {
      OutputPathChecks.requireFree(out);
    }
    Path home = Path.of(System.getProperty("headroom.home", "."));
    Installation installation = new Installation(home);
    // Loading the plugins lets their services' settings be checked; a flaw in any is an error.
    List<String> problems = loader.load(jars);
    if (!problems.isEmpty()) {
      throw new BadInputException(problems.get(0));
    }
    Map<String, byte[]> bundles = loader.bundles();
    Set<String> known = installation.features().keySet();
    Set<String> chosen = new TreeSet<>(wanted.isEmpty() ? known : Set.of());
    wanted.forEach(word -> chosen.add(Spelling.require("feature", word.strip(), known)));
    if (!bundles.isEmpty()) {
      chosen.add("plugins");
    }
    Map<String, Feature> included = new TreeMap<>(installation.closure(chosen));
    try (Distribution distribution = new Distribution(home)) {
      for (Map.Entry<String, Feature> feature : included.entrySet()) {
        distribution.addFeature(feature.getKey(), feature.getValue().bundles());
      }
      for (Map.Entry<String, byte[]> bundle : bundles.entrySet()) {
        distribution.addBundle(bundle.getKey(), bundle.getValue());
      }
      settings.forEach(text -> distribution.configure("--set", text, catalog));
      defaults.forEach(text -> distribution.configure("--use", text, catalog));
      distribution.storeDefaults();
      distribution.requireToStart();
      distribution.publish(out);
    }
    Set<String> features = included.keySet();
    String own = bundles.isEmpty() ? "" : ", and " + String.join(", ", bundles.keySet());
    console.print(
        new JsonFields().put("out", out).put("features", features).put("bundles", bundles.keySet()),
        out + " holds the features " + String.join(", ", features) + own);
    return 0;
  }
}
