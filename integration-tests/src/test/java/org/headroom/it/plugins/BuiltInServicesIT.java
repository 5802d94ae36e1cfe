package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.headroom.controller.Kind;
import org.headroom.controller.Offer;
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
    for (Kind kind : Kind.values()) {
      assertThat(FELIX.catalog().offers(kind))
          .isNotEmpty()
          .allMatch(offer -> kind.factoryType().isInstance(offer.factory()));
    }
    assertThat(FELIX.catalog().warnings()).isEmpty();
  }

  @TestFactory
  Stream<DynamicTest> aRunGoesThroughEachService() {
    return Stream.of(Kind.values())
        .flatMap(kind -> FELIX.catalog().offers(kind).stream())
        .map(offer -> dynamicTest(offer.kind() + " " + offer.name(), () -> compareWith(offer)));
  }

  private static void compareWith(Offer offer) {
    // Only the mean-field policy asks the consensus.
    String policy = offer.kind() == Kind.POLICY ? "" : " --policy mean-field";
    String command =
        "compare --links 6 --flows 30 --hops 2 --runs 1 --steps 100 --json --%s %s%s"
            .formatted(offer.kind(), offer.name(), policy);
    JsonNode arm = FELIX.run((Object[]) command.split(" ")).json().at("/arms/0");
    assertThat(arm.at("/final/eUsers/mean").asDouble()).isStrictlyBetween(0.0, 200.0);
  }
}
