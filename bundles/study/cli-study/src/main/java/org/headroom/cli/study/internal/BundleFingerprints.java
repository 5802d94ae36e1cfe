package org.headroom.cli.study.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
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
import org.headroom.common.Digests;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ResultsManifest;
import org.headroom.experiment.RunConditions;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceKind;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Tells which code an experiment runs, so that results of different code are never mixed. */
final class BundleFingerprints {
  private static final List<String> ALWAYS =
      List.of(
          "org.headroom.api",
          "org.headroom.controller",
          "org.headroom.experiment",
          "org.headroom.simulation",
          "org.headroom.topology");

  private BundleFingerprints() {}

  static ResultsManifest manifest(
      Experiment experiment, ServiceCatalog catalog, BundleContext context) throws IOException {
    Set<String> used = new HashSet<>(ALWAYS);
    for (RunConditions cell : experiment.cells()) {
      used.add(catalog.select(ServiceKind.SOLVER, cell.referee()).descriptor().bundle());
      for (ServiceKind kind : ServiceKind.values()) {
        used.add(catalog.select(kind, cell.service(kind)).descriptor().bundle());
      }
    }
    Map<String, String> software = new HashMap<>();
    software.put("java", Runtime.version().feature() + " on " + System.getProperty("os.arch"));
    for (Bundle bundle : context.getBundles()) {
      if (used.contains(bundle.getSymbolicName()) && bundle.getState() != Bundle.INSTALLED) {
        software.put(bundle.getSymbolicName(), bundle.getVersion() + " #" + digest(bundle));
      }
    }
    return new ResultsManifest(experiment, software);
  }

  /** A plugin under development changes far more often than its version does. */
  private static String digest(Bundle bundle) throws IOException {
    MessageDigest digest = Digests.sha256();
    Enumeration<URL> found = bundle.findEntries("/", "*.class", true);
    List<URL> classes = found == null ? new ArrayList<>() : Collections.list(found);
    classes.sort(Comparator.comparing(URL::getPath));
    for (URL entry : classes) {
      try (InputStream in = entry.openStream()) {
        digest.update(in.readAllBytes());
      }
    }
    return Digests.brief(digest.digest());
  }
}
