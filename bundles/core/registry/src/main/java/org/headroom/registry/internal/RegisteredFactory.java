package org.headroom.registry.internal;

import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.headroom.registry.MetatypeDefinition;
import org.headroom.registry.MissingAnnotation;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** One factory in the OSGi registry. Its classes and its Metatype file load on first use. */
final class RegisteredFactory implements ServiceDescriptor {
  private static final AtomicLong SERIALS = new AtomicLong();

  /**
   * New settings, or an update in Karaf, withdraw a service before it is registered again. It stays
   * in the catalog for this long, so that the gap causes no fallback.
   */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

  private final long serial = SERIALS.incrementAndGet();
  private final BundleContext context;
  private final ServiceReference<?> reference;
  private final ServiceKind kind;

  private final Bundle bundle;
  private final String symbolicName;
  private final String version;
  private final Map<String, String> properties = new HashMap<>();
  private volatile @Nullable Long withdrawnAt;
  private volatile @Nullable Object factory;
  private volatile @Nullable MetatypeDefinition definition;

  RegisteredFactory(
      BundleContext context, ServiceReference<?> reference, Bundle bundle, ServiceKind kind) {
    this.context = context;
    this.reference = reference;
    this.kind = kind;
    this.bundle = bundle;
    symbolicName = String.valueOf(bundle.getSymbolicName());
    version = bundle.getVersion().toString();
    for (String key : reference.getPropertyKeys()) {
      Object value = reference.getProperty(key);
      properties.put(
          key, value instanceof String[] all ? String.join(",", all) : String.valueOf(value));
    }
  }

  @Override
  public long serial() {
    return serial;
  }

  @Override
  public ServiceKind kind() {
    return kind;
  }

  @Override
  public String name() {
    return property("headroom.name");
  }

  @Override
  public String bundle() {
    return symbolicName;
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public String summary() {
    return definition().summary();
  }

  @Override
  public List<SettingDescriptor> settings() {
    return definition().settings();
  }

  @Override
  public String property(String key) {
    return properties.getOrDefault(key, "");
  }

  @Override
  public Optional<String> whyNoSettings() {
    return MissingAnnotation.inPlugins(context)
        .filter(one -> one.offered() && one.kind() == kind && one.name().equals(name()))
        .map(MissingAnnotation::advice)
        .findFirst();
  }

  /**
   * The distribution's settings, and over them Config Admin's, which DS makes service properties.
   */
  @Override
  public Map<String, String> configured() {
    String packaged = context.getProperty("headroom." + kind + "." + name());
    Map<String, String> configured =
        new HashMap<>(
            packaged == null ? Map.of() : ServiceChoice.parse(name() + ":" + packaged).settings());
    if (properties.containsKey("service.pid")) {
      for (SettingDescriptor setting : settings()) {
        String value = properties.get(setting.name());
        if (value != null) {
          configured.put(setting.name(), value);
        }
      }
    }
    return configured;
  }

  @Override
  public Object factory() {
    Object service = factory;
    if (service == null) {
      service = context.getService(reference);
      if (service == null) {
        throw new IllegalStateException(
            "its component in " + symbolicName + " could not be activated");
      }
      if (String.valueOf(bundle.getHeaders("").get(Constants.BUNDLE_CLASSPATH)).contains(".jar")) {
        service = ContextLoaderProxy.around(service, kind.factoryType());
      }
      factory = service;
    }
    return service;
  }

  int rank() {
    String rank = property("headroom.rank");
    return rank.matches("-?\\d{1,9}") ? Integer.parseInt(rank) : 0;
  }

  long bundleId() {
    return bundle.getBundleId();
  }

  boolean isFor(ServiceReference<?> other) {
    return reference.equals(other);
  }

  void withdraw() {
    withdrawnAt = System.nanoTime();
  }

  boolean isWithdrawn() {
    return withdrawnAt != null;
  }

  boolean isGone() {
    Long since = withdrawnAt;
    return since != null && System.nanoTime() - since > GRACE_NANOS;
  }

  boolean supersedes(RegisteredFactory other) {
    return other != this
        && other.kind == kind
        && (other.isFor(reference) || (other.isWithdrawn() && other.name().equals(name())));
  }

  private MetatypeDefinition definition() {
    if (definition == null) {
      Enumeration<URL> files =
          bundle.getState() == Bundle.UNINSTALLED
              ? null
              : bundle.findEntries("OSGI-INF/metatype", "*.xml", false);
      definition =
          MetatypeDefinition.read(files == null ? List.of() : Collections.list(files), pid());
    }
    return definition;
  }
}
