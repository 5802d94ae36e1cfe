package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleReference;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** The distribution's bundles find each other through their manifests and nothing else. */
class WiringIT {
  @RegisterExtension static final Container FELIX = new Container("learning", "study", "hot-swap");

  @Test
  void everyBundleStartsAndGetsHeadroomsPackagesFromARealBundle() {
    assertThat(FELIX.context().getBundles()).allMatch(bundle -> bundle.getState() == Bundle.ACTIVE);
    assertThat(exporters("org.headroom.api")).containsExactly("org.headroom.api");
    assertThat(exporters("org.headroom.registry")).containsExactly("org.headroom.registry");
    assertThat(exporters("org.headroom.controller")).containsExactly("org.headroom.controller");
  }

  @Test
  void everyFactoryIsListedAndNoneIsActivatedBeforeItIsUsed() throws InvalidSyntaxException {
    Driver driver = FELIX.driver();
    assertThat(driver.serial("policy", "greedy")).isPositive();
    Result listed = FELIX.run("services", "--json");
    ServiceReference<?>[] factories =
        FELIX.context().getAllServiceReferences(null, "(headroom.name=*)");

    assertThat(listed.err()).isEmpty();
    assertThat(listed.json()).noneMatch(JsonNode::isEmpty);
    assertThat(listed.json().fieldNames()).toIterable().contains("interpreter", "simulator");
    assertThat(factories)
        .hasSize(listed.json().valueStream().mapToInt(JsonNode::size).sum())
        .allMatch(factory -> factory.getUsingBundles() == null);
    for (Map.Entry<String, JsonNode> kind : listed.json().properties()) {
      for (JsonNode service : kind.getValue()) {
        ClassLoader loader = driver.loader(kind.getKey(), service.path("name").asText());
        assertThat(((BundleReference) loader).getBundle().getSymbolicName())
            .isEqualTo(service.path("bundle").asText());
      }
    }
    assertThat(factories).allMatch(factory -> factory.getUsingBundles() != null);
  }

  /** The bundles that the importers of a package are wired to. */
  private static Set<String> exporters(String name) {
    String namespace = BundleRevision.PACKAGE_NAMESPACE;
    return Stream.of(FELIX.context().getBundles())
        .flatMap(bundle -> bundle.adapt(BundleWiring.class).getRequiredWires(namespace).stream())
        .filter(wire -> name.equals(wire.getCapability().getAttributes().get(namespace)))
        .map(wire -> wire.getProvider().getSymbolicName())
        .collect(Collectors.toSet());
  }
}
