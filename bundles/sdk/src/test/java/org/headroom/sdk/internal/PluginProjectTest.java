package org.headroom.sdk.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.lang.model.SourceVersion;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PluginProjectTest {
  @ParameterizedTest
  @ValueSource(strings = {"my-policy", "2fast", "class", "policy", "Config", "a.b_c", "7", "java"})
  void anyUsableNameGivesValidJavaNames(String name) {
    for (ServiceKind kind : ServiceKind.chosen()) {
      PluginName plugin = new PluginName(name, kind);
      assertThat(plugin.packageName() + "." + plugin.className()).matches(SourceVersion::isName);
      assertThat(plugin.className()).isNotEqualToIgnoringCase(kind.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Default", "a b", "a:b", "../up", "-x", "a\"b", "a--b", "größe"})
  void refusesANameThatCouldNotBeChosen(String name) {
    assertThatThrownBy(() -> new PluginName(name, ServiceKind.POLICY))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void writesNothingWhereOneFileIsTaken(@TempDir Path out) throws IOException {
    Files.writeString(out.resolve("README.md"), "mine");
    PluginProject project =
        new PluginProject(new PluginName("careful", ServiceKind.POLICY), "1.0.0");
    assertThatThrownBy(() -> project.write(out)).hasMessageContaining("README.md already exists");
    assertThatThrownBy(() -> project.write(out.resolve("README.md/below")))
        .hasMessageContaining("is a file");
    assertThat(out.toFile().list()).containsExactly("README.md");
    assertThat(out.resolve("README.md")).hasContent("mine");
  }
}
