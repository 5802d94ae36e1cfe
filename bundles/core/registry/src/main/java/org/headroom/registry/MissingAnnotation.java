package org.headroom.registry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.headroom.api.service.Provides;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRevision;

/**
 * An OSGi annotation that a class with {@code @Provides} lacks. Such a class compiles and passes
 * its tests, and then its service or its settings are silently absent.
 *
 * @param name the name that the class gives its service
 * @param offered whether the service exists all the same, without its settings
 * @param advice names the class and the annotation
 */
public record MissingAnnotation(ServiceKind kind, String name, boolean offered, String advice) {
  private static final String MARK = "L" + Provides.class.getName().replace('.', '/') + ";";

  /** The signature of {@code Context.settings}, which the class file of its caller spells out. */
  private static final String READS_SETTINGS =
      "(Ljava/lang/Class;)Ljava/lang/annotation/Annotation;";

  /** The keys are weak, so that no old plugin is kept alive. */
  private static final Map<BundleRevision, List<MissingAnnotation>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Those of all running plugins, each of which is read once. */
  public static Stream<MissingAnnotation> inPlugins(BundleContext context) {
    return Stream.of(context.getBundles())
        .filter(bundle -> bundle.getState() == Bundle.ACTIVE && isPlugin(bundle))
        .flatMap(MissingAnnotation::known);
  }

  private static boolean isPlugin(Bundle bundle) {
    return !String.valueOf(bundle.getSymbolicName()).startsWith("org.headroom.")
        && String.valueOf(bundle.getHeaders("").get(Constants.IMPORT_PACKAGE))
            .contains("org.headroom.api.service");
  }

  private static Stream<MissingAnnotation> known(Bundle bundle) {
    try {
      return KNOWN
          .computeIfAbsent(bundle.adapt(BundleRevision.class), unused -> in(bundle))
          .stream();
    } catch (IllegalStateException | UncheckedIOException e) {
      // It was uninstalled just now.
      return Stream.empty();
    }
  }

  /** Reads all of a bundle's own class files, so keep the answer. */
  public static List<MissingAnnotation> in(Bundle bundle) {
    // An activator may register services by hand.
    if (bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATOR) != null) {
      return List.of();
    }
    List<String> descriptors =
        entries(bundle, "OSGI-INF", "*.xml").stream().map(MissingAnnotation::read).toList();
    List<MissingAnnotation> missing = new ArrayList<>();
    for (URL file : entries(bundle, "/", "*.class")) {
      String code = read(file);
      if (code.contains(MARK)) {
        String name = file.getPath().replaceAll("^/|\\.class$", "").replace('/', '.');
        try {
          check(bundle.loadClass(name), code, descriptors).ifPresent(missing::add);
        } catch (ClassNotFoundException | LinkageError e) {
          // No annotation would make this class a service.
        }
      }
    }
    return missing;
  }

  private static Optional<MissingAnnotation> check(
      Class<?> type, String code, List<String> descriptors) {
    Provides provides = type.getAnnotation(Provides.class);
    ServiceKind kind =
        Stream.of(ServiceKind.values())
            .filter(candidate -> candidate.factoryType().isAssignableFrom(type))
            .findFirst()
            .orElse(null);
    if (provides == null || kind == null) {
      return Optional.empty();
    }
    String factory = kind.factoryType().getEnclosingClass().getSimpleName() + ".Factory";
    List<String> own =
        descriptors.stream().filter(xml -> xml.contains('"' + type.getName() + '"')).toList();
    if (own.stream().noneMatch(xml -> xml.contains(kind.factoryType().getName()))) {
      String advice =
          own.isEmpty()
              ? "%s has @Provides but no @Component; add @Component above the class"
                  .formatted(type.getName())
              : "%s is not registered as a %s; write @Component(service = %2$s.class)"
                  .formatted(type.getName(), factory);
      return Optional.of(new MissingAnnotation(kind, provides.name(), false, advice));
    }
    if (!code.contains(READS_SETTINGS)
        || descriptors.stream().anyMatch(xml -> designates(xml, own))) {
      return Optional.empty();
    }
    String config =
        Stream.of(type.getDeclaredClasses())
            .filter(Class::isAnnotation)
            .map(nested -> type.getSimpleName() + "." + nested.getSimpleName())
            .findFirst()
            .orElse("Config");
    String advice =
        "%s reads settings but has no @Designate; add @Designate(ocd = %s.class) above the class"
            .formatted(type.getName(), config);
    return Optional.of(new MissingAnnotation(kind, provides.name(), true, advice));
  }

  /** Whether a Metatype file belongs to one of these components, whatever they are called. */
  private static boolean designates(String xml, List<String> components) {
    return Stream.of(xml.split("<Designate\\s+\\w+=", -1))
        .skip(1)
        .map(rest -> rest.substring(0, rest.indexOf('"', 1) + 1))
        .anyMatch(pid -> components.stream().anyMatch(component -> component.contains(pid)));
  }

  private static List<URL> entries(Bundle bundle, String folder, String pattern) {
    Enumeration<URL> files = bundle.findEntries(folder, pattern, true);
    return files == null ? List.of() : Collections.list(files);
  }

  private static String read(URL file) {
    try (InputStream in = file.openStream()) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
