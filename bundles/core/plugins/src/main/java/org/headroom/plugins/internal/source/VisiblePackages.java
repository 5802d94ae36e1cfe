package org.headroom.plugins.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.osgi.framework.namespace.PackageNamespace.PACKAGE_NAMESPACE;

import java.net.URL;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;

/**
 * The packages that a one-file plugin may use. They are the same under every command, whatever else
 * the container has started, so a file that compiles for the server also compiles for a comparison.
 */
final class VisiblePackages {
  private static final List<String> LIBRARIES =
      List.of("org.headroom.api", "org.apache.commons.math3", "org.eclipse.collections");

  /** Only the compiler needs these, so this bundle has a private copy of them. */
  private static final List<String> ANNOTATIONS =
      List.of(
          "org.osgi.service.component.annotations",
          "org.osgi.service.metatype.annotations",
          "org.jspecify.annotations");

  private final Map<String, Bundle> owners = new TreeMap<>();

  /** For each package, its clause in an Import-Package header. */
  private final Map<String, String> imports = new TreeMap<>();

  VisiblePackages(BundleContext context) {
    ANNOTATIONS.forEach(name -> owners.put(name, context.getBundle()));
    // The container's own bundles come first, so a plugin's copy of a library is passed over.
    Stream.of(context.getBundles())
        .sorted()
        .flatMap(bundle -> Stream.ofNullable(bundle.adapt(BundleRevision.class)))
        .flatMap(revision -> revision.getDeclaredCapabilities(PACKAGE_NAMESPACE).stream())
        .forEach(this::add);
  }

  private void add(BundleCapability export) {
    String name = String.valueOf(export.getAttributes().get(PACKAGE_NAMESPACE));
    Bundle bundle = export.getRevision().getBundle();
    if (LIBRARIES.stream().anyMatch(name::startsWith)) {
      Version version = Version.valueOf(String.valueOf(export.getAttributes().get("version")));
      owners.putIfAbsent(name, bundle);
      imports.putIfAbsent(
          name,
          "%s;version=\"[%s.%s,%s)\""
              .formatted(name, version.getMajor(), version.getMinor(), version.getMajor() + 1));
    } else if (bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID && !name.startsWith("java.")) {
      imports.put(name, name);
    }
  }

  boolean contains(String name) {
    return owners.containsKey(name);
  }

  /** The class files of a package that is not the JDK's. */
  List<URL> classFiles(String name) {
    Bundle owner = owners.get(name);
    Enumeration<URL> files =
        owner == null ? null : owner.findEntries(name.replace('.', '/'), "*.class", false);
    return files == null ? List.of() : Collections.list(files);
  }

  /**
   * The clauses that import what these class files use. A class file spells out the path of each
   * type that it refers to; this also finds the packages above those, which does no harm.
   */
  List<String> usedBy(Collection<byte[]> classes) {
    String text =
        classes.stream().map(bytes -> new String(bytes, ISO_8859_1)).collect(Collectors.joining());
    return imports.entrySet().stream()
        .filter(entry -> text.contains(entry.getKey().replace('.', '/') + "/"))
        .map(Map.Entry::getValue)
        .toList();
  }
}
