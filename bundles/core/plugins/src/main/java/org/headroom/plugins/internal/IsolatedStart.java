package org.headroom.plugins.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.headroom.common.Causes;
import org.headroom.common.PluginFrames;
import org.headroom.common.TimedCall;
import org.headroom.registry.MissingAnnotation;
import org.headroom.registry.ServiceKind;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.service.EventListenerHook;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;

/**
 * Starts new bundles once where no other bundle hears of their services, and activates those. A
 * broken jar is thereby refused before any network could switch to it.
 */
final class IsolatedStart {
  private static final Duration DEADLINE = Duration.ofSeconds(10);

  private IsolatedStart() {}

  /** Leaves the bundles stopped if they all work. */
  static void run(BundleContext context, List<InstalledPlugin> plugins)
      throws PluginRefusedException {
    List<Bundle> bundles = plugins.stream().map(InstalledPlugin::bundle).toList();
    EventListenerHook hideEvents =
        (event, listeners) -> {
          Bundle source = event.getServiceReference().getBundle();
          if (source != null && bundles.contains(source)) {
            listeners.keySet().removeIf(listener -> !bundles.contains(listener.getBundle()));
          }
        };
    ServiceRegistration<?> hook =
        context.registerService(EventListenerHook.class, hideEvents, null);
    try {
      for (InstalledPlugin plugin : plugins) {
        start(plugin);
      }
      for (InstalledPlugin plugin : plugins) {
        withDeadline(plugin, () -> problem(context, plugin));
      }
    } finally {
      BundleUninstaller.stop(bundles);
      hook.unregister();
    }
  }

  static void start(InstalledPlugin plugin) throws PluginRefusedException {
    withDeadline(
        plugin,
        () -> {
          plugin.bundle().start(Bundle.START_TRANSIENT);
          return Optional.empty();
        });
  }

  private static void withDeadline(InstalledPlugin plugin, Callable<Optional<String>> step)
      throws PluginRefusedException {
    Optional<String> problem;
    try {
      problem = TimedCall.run("headroom-plugin-start", DEADLINE, step);
    } catch (TimeoutException e) {
      String late =
          "does not start within " + DEADLINE.toSeconds() + " s; copy it in again to retry";
      throw new PluginRefusedException(plugin.archive(), late, true);
    } catch (ExecutionException e) {
      Throwable cause = Causes.root(e);
      problem = Optional.of(cause + PluginFrames.of(cause));
    }
    if (problem.isPresent()) {
      throw new PluginRefusedException(
          plugin.archive(), "does not start: " + problem.get() + "; mend it and build it again");
    }
  }

  private static Optional<String> problem(BundleContext context, InstalledPlugin plugin) {
    Bundle bundle = plugin.bundle();
    List<String> ofServices = new ArrayList<>();
    for (ServiceReference<?> service : plugin.registered()) {
      InstalledPlugin.kindOf(service)
          .flatMap(kind -> problem(bundle.getBundleContext(), service, kind))
          .ifPresent(ofServices::add);
    }
    // Declarative Services knows the cause, so its word goes first.
    ServiceComponentRuntime runtime =
        context.getService(context.getServiceReference(ServiceComponentRuntime.class));
    Stream<String> ofComponents =
        runtime.getComponentDescriptionDTOs(bundle).stream()
            .flatMap(component -> runtime.getComponentConfigurationDTOs(component).stream())
            .flatMap(IsolatedStart::problems);
    Optional<String> first = Stream.concat(ofComponents, ofServices.stream()).findFirst();
    // Refusing it keeps the earlier version running. A library may hold classes to extend.
    boolean isLibrary = bundle.getHeaders("").get(Constants.EXPORT_PACKAGE) != null;
    return first.isPresent() || isLibrary || !plugin.services().isEmpty()
        ? first
        : MissingAnnotation.in(bundle).stream()
            .filter(missing -> !missing.offered())
            .map(MissingAnnotation::advice)
            .findFirst();
  }

  private static Optional<String> problem(
      BundleContext own, ServiceReference<?> service, ServiceKind kind) {
    String name = "the " + kind + " " + service.getProperty("headroom.name");
    Object factory = own.getService(service);
    if (factory == null) {
      return Optional.of(name + " cannot be created");
    }
    return kind.factoryType().isInstance(factory)
        ? Optional.empty()
        : Optional.of(name + " uses its own copy of the API, which it must import instead");
  }

  private static Stream<String> problems(ComponentConfigurationDTO component) {
    String name = "component " + component.description.name;
    return switch (component.state) {
      case ComponentConfigurationDTO.FAILED_ACTIVATION ->
          Stream.of(name + " threw " + rootCause(component.failure));
      case ComponentConfigurationDTO.UNSATISFIED_REFERENCE ->
          Stream.of(component.unsatisfiedReferences)
              .map(
                  reference ->
                      name + " finds no service for its reference '" + reference.name + "'");
      default -> Stream.empty();
    };
  }

  /** Declarative Services gives a failure only as the text of its stack trace. */
  private static String rootCause(String stackTrace) {
    String marker = "Caused by: ";
    int last = stackTrace.lastIndexOf(marker);
    List<String> lines =
        stackTrace.substring(last < 0 ? 0 : last + marker.length()).lines().toList();
    // Only the JDK's frames name a module, before a slash.
    String place =
        lines.stream()
            .filter(line -> line.matches("\\s+at (?!org\\.(headroom|apache\\.felix)\\.)[^/]*"))
            .findFirst()
            .map(line -> ", " + line.strip())
            .orElse("");
    return lines.isEmpty() ? "" : lines.get(0) + place;
  }
}
