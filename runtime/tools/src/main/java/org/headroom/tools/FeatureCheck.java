package org.headroom.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/** Has Felix resolve each feature by itself, each command's features, and all of them together. */
public final class FeatureCheck {
  private final Path home;
  private final Path cache;
  private final Map<String, FeatureFile> features;

  FeatureCheck(Path home, Path cache) throws IOException {
    this.home = home;
    this.cache = cache;
    features = FeatureFile.readAll(home.resolve("features"));
  }

  /** Takes a runtime's folder, and a scratch folder for Felix. */
  public static void main(String[] args) throws IOException, BundleException, InterruptedException {
    new FeatureCheck(Path.of(args[0]), Path.of(args[1])).run();
  }

  void run() throws BundleException, InterruptedException {
    Map<Set<String>, String> runtimes = new LinkedHashMap<>();
    for (String name : features.keySet()) {
      runtimes.putIfAbsent(closure(Stream.of(name)), "the feature " + name);
    }
    for (FeatureFile feature : features.values()) {
      for (String command : feature.commands()) {
        Stream<String> needed =
            features.values().stream()
                .filter(other -> !Collections.disjoint(other.commands(), List.of(command, "*")))
                .map(FeatureFile::name);
        runtimes.putIfAbsent(closure(needed), "the command " + command);
      }
    }
    runtimes.putIfAbsent(closure(features.keySet().stream()), "all features together");
    for (Map.Entry<Set<String>, String> runtime : runtimes.entrySet()) {
      resolve(runtime.getKey().stream().map(this::feature).toList(), runtime.getValue());
    }
  }

  private Set<String> closure(Stream<String> names) {
    Set<String> closure = new LinkedHashSet<>();
    Stream.concat(Stream.of(FeatureFile.CORE), names).forEach(name -> add(name, closure, 0));
    return closure;
  }

  private void add(String name, Set<String> closure, int depth) {
    if (depth > features.size()) {
      throw new IllegalStateException("the feature " + name + " requires itself");
    }
    feature(name).requires().forEach(required -> add(required, closure, depth + 1));
    closure.add(name);
  }

  private FeatureFile feature(String name) {
    FeatureFile feature = features.get(name);
    if (feature == null) {
      throw new IllegalStateException("the feature " + name + " is required, but has no file");
    }
    return feature;
  }

  private void resolve(List<FeatureFile> runtime, String what)
      throws BundleException, InterruptedException {
    Map<String, String> config = new HashMap<>();
    runtime.forEach(feature -> config.putAll(feature.frameworkProperties()));
    config.put(Constants.FRAMEWORK_STORAGE, cache.toString());
    config.put(Constants.FRAMEWORK_STORAGE_CLEAN, Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT);
    // The JVM is Maven's: leave its URL handlers alone, and leave no resolver threads in it.
    config.put("felix.service.urlhandlers", "false");
    config.put("felix.resolver.parallelism", "1");
    Framework felix = new FrameworkFactory().newFramework(config);
    felix.start();
    try {
      List<Bundle> bundles = new ArrayList<>();
      for (String jar : runtime.stream().flatMap(feature -> feature.jars().stream()).toList()) {
        String location = "reference:" + home.resolve("bundles").resolve(jar).toUri();
        Bundle bundle = felix.getBundleContext().installBundle(location);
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
