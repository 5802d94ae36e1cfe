package org.headroom.registry;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.api.service.Context;
import org.headroom.api.service.Solver;
import org.headroom.common.Spelling;
import org.jspecify.annotations.Nullable;

/** An installed service with the settings to run it with. */
public final class ConfiguredService {
  private final ServiceDescriptor descriptor;

  /** What it can build on: all but itself and those that build on it, so there is no cycle. */
  private final ServiceCatalog others;

  private final @Nullable ConfiguredService wrapped;
  private final Map<String, String> own = new TreeMap<>();
  private final Map<String, String> passedOn = new TreeMap<>();

  private ConfiguredService(ServiceCatalog catalog, ServiceDescriptor descriptor) {
    this.descriptor = descriptor;
    others = kind -> catalog.descriptors(kind).stream().filter(other -> !is(other)).toList();
    wrapped =
        descriptor.wraps().isEmpty()
            ? null
            : others.select(descriptor.kind(), new ServiceChoice(descriptor.wraps(), Map.of()));
  }

  public static ConfiguredService of(
      ServiceCatalog catalog, ServiceDescriptor descriptor, Map<String, String> given) {
    try {
      ConfiguredService service = new ConfiguredService(catalog, descriptor);
      descriptor.configured().forEach(service::set);
      given.forEach(service::set);
      return service;
    } catch (BadInputException e) {
      throw e.at(descriptor.title());
    }
  }

  private void set(String key, String value) {
    List<SettingDescriptor> settings = settings();
    List<String> names = settings.stream().map(SettingDescriptor::name).toList();
    int index = Spelling.match(key, names).map(names::indexOf).orElse(-1);
    if (index >= 0) {
      settings.get(index).check(value);
      (index < descriptor.settings().size() ? own : passedOn).put(names.get(index), value);
    } else if (Spelling.match(key, descriptor.retired()).isEmpty()) {
      if (descriptor.declaresSettings()) {
        String advice =
            names.isEmpty()
                ? descriptor.whyNoSettings().orElse("it takes none, so leave it out")
                : Spelling.advice(key, names);
        throw new BadInputException("there is no setting '" + key + "'; " + advice);
      }
      own.put(key, value);
    }
  }

  public ServiceDescriptor descriptor() {
    return descriptor;
  }

  /** Its own name, never {@code default}, and each setting that is not at its code's default. */
  public ServiceChoice choice() {
    return new ServiceChoice(descriptor.name(), own).with(passedOn);
  }

  /** Its own, and then those of the service that it wraps. */
  public List<SettingDescriptor> settings() {
    return layers().flatMap(layer -> layer.descriptor.settings().stream()).toList();
  }

  /** This service, the one that it wraps, and so on. */
  public Stream<ConfiguredService> layers() {
    return Stream.concat(Stream.of(this), wrapped == null ? Stream.empty() : wrapped.layers());
  }

  /** Whoever asks for a solver gets one that keeps to groups and to links' maxima. */
  public <F> F factory(Class<F> type) {
    if (type == Solver.Factory.class && descriptor.factory() instanceof Solver.Factory solvers) {
      Solver.Factory ruled =
          context -> new RuledSolver(requireNonNull(solvers.create(context), "no instance"));
      return type.cast(ruled);
    }
    return type.cast(descriptor.factory());
  }

  /** A solver's own objective, if it has one. */
  public Optional<Solver.Objective> objective(Context context) {
    return ((Solver.Factory) descriptor.factory()).objective(context);
  }

  public Context context() {
    return configure(Context.of(Map.of()));
  }

  /** Equal for two services that would behave alike; it holds none of the plugin's classes. */
  public String identity() {
    return descriptor.serial() + " " + choice() + (wrapped == null ? "" : " " + wrapped.identity());
  }

  private boolean is(ServiceDescriptor other) {
    return other.kind() == descriptor.kind() && other.name().equals(descriptor.name());
  }

  private Context configure(Context context) {
    return context.withSettings(own).withFactories(this::otherFactory);
  }

  /** What the user set for a wrapped service overrides what the wrapper's code asks for. */
  private Object otherFactory(Class<?> type, String text) {
    ServiceKind kind = ServiceKind.of(type);
    ConfiguredService other = others.select(kind, ServiceChoice.parse(text));
    if (wrapped != null && wrapped.is(other.descriptor)) {
      passedOn.forEach(other::set);
    }
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          if (arguments != null && arguments[0] instanceof Context context) {
            arguments[0] = other.configure(context);
          }
          try {
            return method.invoke(other.factory(type), arguments);
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        });
  }
}
