package org.headroom.registry.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.headroom.registry.ServiceKind.POLICY;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.apache.felix.framework.FrameworkFactory;
import org.headroom.api.BadInputException;
import org.headroom.api.service.Policy;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** The catalog in a bare Felix, where the test does the part of Declarative Services. */
class OsgiServiceCatalogTest {
  private static final String METATYPE =
      """
      <m:MetaData xmlns:m="http://www.osgi.org/xmlns/metatype/v1.3.0">
        <OCD id="c" name="c">
          <AD id="risk" type="Double" min="0" max="1"/><AD id="probeEvery" type="Long"/>
        </OCD>
        <Designate pid="component"><Object ocdref="c"/></Designate>
      </m:MetaData>
      """;

  private Framework felix;
  private OsgiServiceCatalog catalog;

  @BeforeEach
  void start(@TempDir Path cache) throws Exception {
    felix =
        new FrameworkFactory()
            .newFramework(
                Map.of(
                    "org.osgi.framework.storage", cache.toString(),
                    "felix.service.urlhandlers", "false",
                    "headroom.policy", "packaged",
                    "headroom.policy.packaged", "risk=0.1,probeEvery=2"));
    felix.start();
    catalog = new OsgiServiceCatalog(felix.getBundleContext());
  }

  @AfterEach
  void stop() throws Exception {
    felix.stop();
    felix.waitForStop(0);
  }

  @Test
  void theDefaultIsTheDistributionsChoiceOrElseTheHighestRank() throws Exception {
    offer("a", "low", Map.of("headroom.rank", -1));
    offer("b", "high", Map.of("headroom.rank", 5));
    assertThat(select("default").choice()).hasToString("high");

    offer("c", "packaged", Map.of());
    assertThat(catalog.descriptors(POLICY))
        .map(ServiceDescriptor::name)
        .containsExactly("packaged", "high", "low");
  }

  @Test
  void aLaterBundleStandsInForAnEarlierOne() throws Exception {
    offer("built-in", "greedy", Map.of());
    offer("plugin", "greedy", Map.of());

    assertThat(catalog.descriptors(POLICY))
        .map(ServiceDescriptor::bundle)
        .containsExactly("plugin");
    assertThat(catalog.warnings()).singleElement().asString().contains("from built-in is hidden");
  }

  @Test
  void aServiceWithoutAUsableNameIsExplainedAndNotOffered() throws Exception {
    offer("plugin", "default", Map.of());

    assertThat(catalog.descriptors(POLICY)).isEmpty();
    assertThat(catalog.whyAbsent(POLICY, "any").orElseThrow())
        .contains("in plugin has no usable name");
  }

  @Test
  void aChoiceOverridesConfigAdminWhichOverridesTheDistribution() throws Exception {
    offer("a", "packaged", Map.of("service.pid", "component", "risk", 0.2));

    assertThat(select("packaged").choice()).hasToString("packaged:probeEvery=2,risk=0.2");
    assertThat(select("Packaged:RISK=0.3,probe-every=9").choice())
        .hasToString("packaged:probeEvery=9,risk=0.3");
  }

  @Test
  void aServiceThatIsRegisteredAgainHasANewIdentity() throws Exception {
    ServiceReference<?> first = offer("old", "careful", Map.of());
    String identity = select("careful").identity();

    catalog.removeFactory(first);
    offer("new", "careful", Map.of());

    assertThat(select("careful").identity()).isNotEqualTo(identity);
    assertThat(catalog.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "carful | did you mean 'careful'?",
        "careful:rsk=1 | did you mean 'risk'?",
        "careful:risk=1.5 | risk is 1.5; give a finite number from 0 up to 1",
        "careful:risk=NaN | give a finite number",
        "careful:risk=low | risk is 'low'; give a number"
      })
  void aWrongChoiceGetsItsCure(String choice, String cure) throws Exception {
    offer("a", "careful", Map.of());

    assertThatThrownBy(() -> select(choice))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  private ConfiguredService select(String choice) {
    return catalog.select(POLICY, ServiceChoice.parse(choice));
  }

  private ServiceReference<?> offer(String bundleName, String name, Map<String, Object> more)
      throws Exception {
    String headers = "Manifest-Version: 1.0\nBundle-SymbolicName: " + bundleName + "\n";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar =
        new JarOutputStream(
            bytes, new Manifest(new ByteArrayInputStream(headers.getBytes(UTF_8))))) {
      jar.putNextEntry(new ZipEntry("OSGI-INF/metatype/c.xml"));
      jar.write(METATYPE.getBytes(UTF_8));
    }
    Bundle bundle =
        felix
            .getBundleContext()
            .installBundle(bundleName, new ByteArrayInputStream(bytes.toByteArray()));
    bundle.start();
    Map<String, Object> properties = new HashMap<>(more);
    properties.putAll(Map.of("headroom.name", name, "component.name", "component"));
    Policy.Factory factory = context -> now -> now.aim(link -> 1);
    ServiceReference<?> reference =
        bundle
            .getBundleContext()
            .registerService(Policy.Factory.class, factory, FrameworkUtil.asDictionary(properties))
            .getReference();
    catalog.addFactory(reference);
    return reference;
  }
}
