package org.headroom.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.headroom.api.service.Provides;
import org.headroom.api.service.Solver;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;

/** The runtime's services with their default settings, straight from the class path. */
final class ClassPathServices implements ServiceCatalog {
  static final ClassPathServices ALL = new ClassPathServices();

  private final List<Found> found = new ArrayList<>();

  private ClassPathServices() {
    try (Stream<Path> jars = Files.list(MeasuredRun.HOME.resolve("bundles"))) {
      for (Path jar :
          jars.filter(jar -> jar.getFileName().toString().startsWith("headroom-")).toList()) {
        add(jar);
      }
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read the runtime's bundles", e);
    }
    found.sort(
        Comparator.comparingInt((Found offer) -> -offer.provides().rank())
            .thenComparing(Found::name));
  }

  /** A new instance, which remembers nothing of earlier solves. */
  static Solver solver(String name) {
    ConfiguredService service = ALL.select(ServiceKind.SOLVER, ServiceChoice.parse(name));
    return service.factory(Solver.Factory.class).create(service.context());
  }

  @Override
  public List<ServiceDescriptor> descriptors(ServiceKind kind) {
    return found.stream()
        .filter(offer -> offer.kind() == kind)
        .map(ServiceDescriptor.class::cast)
        .toList();
  }

  /** A component's description is named after its class. */
  private void add(Path jar) throws IOException, ReflectiveOperationException {
    try (JarFile file = new JarFile(jar.toFile())) {
      for (String name : file.stream().map(Object::toString).toList()) {
        if (name.matches("OSGI-INF/org\\.headroom\\..*(Factory|Simulator)\\.xml")) {
          add(Class.forName(name.substring("OSGI-INF/".length(), name.length() - ".xml".length())));
        }
      }
    }
  }

  private void add(Class<?> type) throws ReflectiveOperationException {
    for (ServiceKind kind : ServiceKind.values()) {
      if (kind.factoryType().isAssignableFrom(type)) {
        found.add(
            new Found(
                found.size(),
                kind,
                type.getAnnotation(Provides.class),
                type.getConstructor().newInstance()));
      }
    }
  }

  private record Found(long serial, ServiceKind kind, Provides provides, Object factory)
      implements ServiceDescriptor {
    @Override
    public String name() {
      return provides.name();
    }

    @Override
    public String bundle() {
      return factory.getClass().getPackageName();
    }

    @Override
    public String version() {
      return "";
    }

    @Override
    public boolean partitioned() {
      return provides.partitioned();
    }

    @Override
    public String summary() {
      return "";
    }

    @Override
    public List<SettingDescriptor> settings() {
      return List.of();
    }

    @Override
    public Map<String, String> configured() {
      return Map.of();
    }
  }
}
