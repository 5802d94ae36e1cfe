package org.headroom.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.felix.framework.FrameworkFactory;
import org.headroom.launcher.features.Feature;
import org.headroom.launcher.features.Installation;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/** Has Felix resolve each feature by itself, each command's features, and all of them together. */
public record FeatureCheck(Installation installation, Path cache) {

  /** Takes a runtime's folder, and a scratch folder for Felix. */
  public static void main(String[] args) throws IOException, BundleException, InterruptedException {
    new FeatureCheck(new Installation(Path.of(args[0])), Path.of(args[1])).run();
  }

  void run() throws IOException, BundleException, InterruptedException {
    Map<Set<Path>, String> runtimes = new LinkedHashMap<>();
    for (String name : installation.features().keySet()) {
      runtimes.putIfAbsent(installation.bundlesOf(List.of(name)), "the feature " + name);
    }
    for (Feature feature : installation.features().values()) {
      for (String command : feature.commands()) {
        runtimes.putIfAbsent(installation.bundlesFor(List.of(command)), "the command " + command);
      }
    }
    runtimes.putIfAbsent(installation.bundlesFor(List.of()), "all features together");
    for (Map.Entry<Set<Path>, String> runtime : runtimes.entrySet()) {
      resolve(runtime.getKey(), runtime.getValue());
    }
  }

  private void resolve(Set<Path> jars, String what)
      throws IOException, BundleException, InterruptedException {
    Map<String, String> config = installation.properties();
    config.put(Constants.FRAMEWORK_STORAGE, cache.toString());
    config.put(Constants.FRAMEWORK_STORAGE_CLEAN, Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT);
    // The JVM is Maven's: leave its URL handlers alone, and leave no resolver threads in it.
    config.put("felix.service.urlhandlers", "false");
    config.put("felix.resolver.parallelism", "1");
    Framework felix = new FrameworkFactory().newFramework(config);
    felix.start();
    try {
      List<Bundle> bundles = new ArrayList<>();
      for (Path jar : jars) {
        Bundle bundle = felix.getBundleContext().installBundle("reference:" + jar.toUri());
        if (bundle.getSymbolicName() == null) {
          throw new BundleException(jar + " is no bundle");
        }
        bundles.add(bundle);
      }
      felix.adapt(FrameworkWiring.class).resolveBundles(bundles);
      for (Bundle bundle : bundles) {
        if (bundle.getState() == Bundle.INSTALLED) {
          bundle.start(); // This fails, and says why.
        }
      }
    } catch (BundleException e) {
      throw new BundleException(what + " does not resolve: " + e.getMessage(), e);
    } finally {
      felix.stop();
      felix.waitForStop(0);
    }
  }
}
