package org.headroom.it.plugins;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Headroom.Result;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.ExamSystem;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.nat.internal.NativeTestContainer;
import org.ops4j.pax.exam.spi.PaxExamRuntime;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/**
 * Felix under Pax Exam, with the bundles of some features, for the length of a test class. All of
 * Headroom runs from its real bundles; the container sees only this package of the tests.
 */
final class Container implements BeforeAllCallback, AfterAllCallback {

  private final List<String> features;
  private ExamSystem system;
  private NativeTestContainer felix;

  Container(String... features) {
    this.features = List.of(features);
  }

  @Override
  public void beforeAll(ExtensionContext test) throws IOException {
    List<Option> options = new ArrayList<>();
    options.add(CoreOptions.systemPackages(Driver.class.getPackageName()));
    options.add(CoreOptions.frameworkProperty("felix.bootdelegation.implicit").value("false"));
    options.add(CoreOptions.frameworkProperty("ds.loglevel").value("off"));
    options.add(CoreOptions.frameworkProperty("felix.log.level").value("0"));
    Set<String> seen = new HashSet<>();
    for (String feature : features) {
      add(feature, seen, options);
    }
    system = PaxExamRuntime.createServerSystem(options.toArray(Option[]::new));
    felix = (NativeTestContainer) PaxExamRuntime.createContainer(system);
    felix.start();
  }

  @Override
  public void afterAll(ExtensionContext test) {
    felix.stop();
    system.clear();
  }

  BundleContext context() {
    return felix.getSystemBundle().getBundleContext();
  }

  /** Installs the driver's bundle, at the first call. */
  Driver driver() {
    if (context().getServiceReference(Driver.class) == null) {
      try {
        context().installBundle("driver", new ByteArrayInputStream(Jars.driver())).start();
      } catch (BundleException e) {
        throw new AssertionError(e);
      }
    }
    return (Driver) service(Driver.class.getName());
  }

  Object service(String type) {
    return context().getService(requireNonNull(context().getServiceReference(type), type));
  }

  /** Runs a command line inside the container. */
  Result run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    ToolProvider tool = (ToolProvider) service(ToolProvider.class.getName());
    int status = tool.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Result(status, out.toString(), err.toString());
  }

  /** Gives a component settings through Config Admin. */
  void configure(String component, Map<String, String> settings) {
    Object admin = service("org.osgi.service.cm.ConfigurationAdmin");
    call(call(admin, "getConfiguration", component, "?"), "update", new Hashtable<>(settings));
  }

  /** Calls a service whose interface belongs to the container. */
  static Object call(Object target, String name, Object... arguments) {
    Method method =
        Stream.of(target.getClass().getInterfaces()[0].getMethods())
            .filter(candidate -> candidate.getName().equals(name))
            .filter(candidate -> candidate.getParameterCount() == arguments.length)
            .findFirst()
            .orElseThrow();
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static void add(String name, Set<String> seen, List<Option> options) throws IOException {
    JsonNode feature =
        Headroom.JSON.readTree(Headroom.HOME.resolve("features/" + name + ".json").toFile());
    for (JsonNode required : feature.at("/extensions/headroom/json/requires")) {
      add(required.asText(), seen, options);
    }
    for (Map.Entry<String, JsonNode> property :
        feature.at("/extensions/framework-launching-properties/json").properties()) {
      options.add(
          CoreOptions.frameworkProperty(property.getKey()).value(property.getValue().asText()));
    }
    for (JsonNode bundle : feature.path("bundles")) {
      String[] id = bundle.path("id").asText().split(":");
      if (seen.add(id[1])) {
        Path jar = Headroom.HOME.resolve("bundles/" + id[1] + "-" + id[2] + ".jar");
        options.add(CoreOptions.url("reference:" + jar.toUri()));
      }
    }
  }
}
