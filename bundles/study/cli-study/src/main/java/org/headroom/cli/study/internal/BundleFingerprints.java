package org.headroom.cli.study.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.cli.PluginLoader;
import org.headroom.common.AtomicFile;
import org.headroom.common.Digests;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ResultsManifest;
import org.headroom.experiment.RunConditions;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Tells which code and files an experiment runs on, so that unlike results are never mixed. */
final class BundleFingerprints {
  private static final String JAVA = "java";
  private static final String FILE = "file ";
  private static final List<String> ALWAYS =
      List.of("api", "controller", "experiment", "simulation", "topology", "formats", "graph");

  /** Headroom's own bundles read nothing but their settings. */
  private static final Pattern BUILT_IN =
      Pattern.compile(
          "org\\.headroom\\.(solver|congestion|prior|interpreter|mapper|consensus|simulator|(policy|inference)\\..*)");

  private final ServiceCatalog catalog;
  private final BundleContext context;

  BundleFingerprints(ServiceCatalog catalog, BundleContext context) {
    this.catalog = catalog;
    this.context = context;
  }

  ResultsManifest manifest(Experiment experiment) throws IOException {
    Set<String> used = new HashSet<>();
    experiment.cells().forEach(cell -> used.addAll(usedBy(cell)));
    Map<String, String> software = new HashMap<>();
    software.put(JAVA, Runtime.version().feature() + " on " + System.getProperty("os.arch"));
    for (Bundle bundle : context.getBundles()) {
      if (used.contains(bundle.getSymbolicName()) && bundle.getState() != Bundle.INSTALLED) {
        software.put(
            bundle.getSymbolicName(), bundle.getVersion() + " #" + digest(entries(bundle)));
      }
    }
    for (String name : used) {
      if (name.startsWith(FILE)) {
        URL file = new File(name.substring(FILE.length())).toURI().toURL();
        software.put(name, "#" + digest(List.of(file)));
      }
    }
    return new ResultsManifest(experiment, software);
  }

  /** The bundles that a cell runs, and the files that its plugins' settings name. */
  Set<String> usedBy(RunConditions cell) {
    Set<String> used = new HashSet<>(Set.of(JAVA));
    ALWAYS.forEach(name -> used.add("org.headroom." + name));
    for (ConfiguredService service : services(cell).toList()) {
      used.add(service.descriptor().bundle());
      for (SettingDescriptor setting : service.descriptor().settings()) {
        String value =
            service.choice().settings().getOrDefault(setting.name(), setting.defaultValue());
        boolean text = isPlugin(service) && setting.type().equals("string");
        if (text && value != null && new File(value).isFile()) {
          used.add(FILE + value);
        }
      }
    }
    return used;
  }

  /** What {@code --plugins} loaded: each file as it is, or as a jar if its name is taken. */
  Map<String, AtomicFile.Content> plugins() throws IOException {
    Map<String, AtomicFile.Content> files = new TreeMap<>();
    ServiceReference<PluginLoader> loader = context.getServiceReference(PluginLoader.class);
    Map<String, byte[]> jars = loader == null ? Map.of() : context.getService(loader).bundles();
    for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
      String name = String.valueOf(Path.of(jar.getKey()).getFileName());
      byte[] source = Files.readAllBytes(Path.of(jar.getKey()));
      if (files.putIfAbsent(name, out -> out.write(source)) != null) {
        files.put(files.size() + "-" + name + ".jar", out -> out.write(jar.getValue()));
      }
    }
    return files;
  }

  /** Whether a cell runs code that may read files which no setting names. */
  boolean runsPlugin(RunConditions cell) {
    return services(cell).anyMatch(BundleFingerprints::isPlugin);
  }

  private static boolean isPlugin(ConfiguredService service) {
    return !BUILT_IN.matcher(service.descriptor().bundle()).matches();
  }

  private Stream<ConfiguredService> services(RunConditions cell) {
    // A network's file may name any congestion plugin as a link's true curve.
    return Stream.of(
            Stream.of(catalog.select(ServiceKind.SOLVER, cell.referee())),
            ServiceKind.chosen().stream().map(kind -> catalog.select(kind, cell.service(kind))),
            catalog.descriptors(ServiceKind.CONGESTION).stream()
                .map(curve -> ConfiguredService.of(catalog, curve, Map.of()))
                .filter(BundleFingerprints::isPlugin))
        .flatMap(services -> services.flatMap(ConfiguredService::layers));
  }

  /** Classes and resources. A plugin under development changes far more often than its version. */
  private static List<URL> entries(Bundle bundle) {
    Enumeration<URL> found = bundle.findEntries("/", "*", true);
    List<URL> entries = found == null ? new ArrayList<>() : Collections.list(found);
    entries.removeIf(url -> url.getPath().endsWith("/") || url.getPath().startsWith("/META-INF/"));
    entries.sort(Comparator.comparing(URL::getPath));
    return entries;
  }

  private static String digest(List<URL> contents) throws IOException {
    MessageDigest digest = Digests.sha256();
    for (URL content : contents) {
      try (InputStream in = new DigestInputStream(content.openStream(), digest)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    return Digests.brief(digest.digest());
  }
}
