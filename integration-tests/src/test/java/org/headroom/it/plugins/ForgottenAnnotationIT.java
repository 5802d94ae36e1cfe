package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bundle that builds although its class lacks an annotation is told which one. */
class ForgottenAnnotationIT {
  @RegisterExtension static final Container FELIX = new Container("learning", "study", "hot-swap");

  private static final String CAREFUL =
      """
      package plugins.careful;
      import org.headroom.api.service.*;
      import org.osgi.service.component.annotations.*;
      import org.osgi.service.metatype.annotations.*;
      @Component(name = "any name")
      @Provides(name = "careful")
      @Designate(ocd = Careful.Config.class)
      public class Careful implements Policy.Factory {
        @ObjectClassDefinition public @interface Config { double risk() default 0.1; }
        public Policy create(Context context) {
          double risk = context.settings(Config.class).risk();
          return now -> now.aim(link -> now.loadAtRisk(link, risk));
        }
      }
      """;

  @TempDir private Path temp;

  /** A withdrawn service stays in the catalog for a moment, where the next test would find it. */
  @AfterEach
  void awaitWithdrawal() {
    Folder.until(
        () -> {
          Headroom.Result services = FELIX.run("services");
          return !(services.out() + services.err()).contains("careful");
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@Component.* | | plugins.careful.Careful has @Provides but no @Component",
        "@Component.* | @Component(service = {}) | write @Component(service = Policy.Factory.class)",
        "@Designate.* | | plugins.careful.Careful reads settings but has no @Designate; add @Designate(ocd = Careful.Config.class)",
        "(?s)\\(name = .any.*?careful.\\) | | the policy plugins.careful.Careful in careful has no usable name"
      })
  void theErrorNamesTheClassAndTheAnnotation(String right, String wrong, String advice) {
    String source = CAREFUL.replaceFirst(right, wrong == null ? "" : wrong);
    try (Folder folder = new Folder(FELIX, temp)) {
      folder.install(
          "careful.jar", Jars.bundle("careful", List.of(source, Jars.probe("return null;", ""))));
      Headroom.Result result = FELIX.run("compare", "--policy", "careful:risk=0.2");
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err().lines()).last().asString().startsWith("headroom: ").contains(advice);
      assertThat(FELIX.run("services").err()).contains(advice);
    }
  }

  @Test
  void anUpdateThatLosesItsOnlyComponentIsRefused() {
    try (Folder folder = new Folder(FELIX, temp)) {
      folder.install("careful.jar", Jars.bundle("careful", List.of(CAREFUL)));
      assertThat(FELIX.run("services").err()).doesNotContain("Designate", "@Component");
      byte[] update = Jars.bundle("careful", List.of(CAREFUL.replaceFirst("@Component.*", "")));
      assertThatThrownBy(() -> folder.install("careful.jar", update))
          .hasMessageContaining("plugins.careful.Careful has @Provides but no @Component");
      assertThat(folder.list()).containsExactly("careful.jar ACTIVE");
    }
  }
}
