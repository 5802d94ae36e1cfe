package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.headroom.controller.ServiceDescriptor;
import org.headroom.controller.ServiceKind;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.osgi.framework.Bundle;

class BuiltInServicesIT {
  @RegisterExtension static final Container FELIX = new Container("learning", "study");

  @Test
  void everyBundleStartsAndEveryKindIsOffered() {
    assertThat(FELIX.context().getBundles()).allMatch(bundle -> bundle.getState() == Bundle.ACTIVE);
    for (ServiceKind kind : ServiceKind.values()) {
      assertThat(FELIX.catalog().offers(kind))
          .isNotEmpty()
          .allMatch(descriptor -> kind.factoryType().isInstance(descriptor.factory()));
    }
    assertThat(FELIX.catalog().warnings()).isEmpty();
  }

  @TestFactory
  Stream<DynamicTest> aRunGoesThroughEachService() {
    return Stream.of(ServiceKind.values())
        .flatMap(kind -> FELIX.catalog().offers(kind).stream())
        .map(
            descriptor ->
                dynamicTest(
                    descriptor.kind() + " " + descriptor.name(), () -> compareWith(descriptor)));
  }

  private static void compareWith(ServiceDescriptor descriptor) {
    // Only the mean-field policy asks the consensus.
    String policy = descriptor.kind() == ServiceKind.POLICY ? "" : " --policy mean-field";
    String command =
        "compare --links 6 --flows 30 --hops 2 --runs 1 --steps 100 --json --%s %s%s"
            .formatted(descriptor.kind(), descriptor.name(), policy);
    JsonNode arm = FELIX.run((Object[]) command.split(" ")).json().at("/arms/0");
    assertThat(arm.at("/final/eUsers/mean").asDouble()).isStrictlyBetween(0.0, 200.0);
  }
}
