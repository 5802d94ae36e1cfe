package org.headroom.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetatypeDefinitionTest {
  @TempDir private Path folder;

  @Test
  void readsTheSettingsThatAnotherFileDesignates() throws IOException {
    List<URL> files =
        List.of(
            file("<Designate pid='careful'><Object ocdref='config'/></Designate>"),
            file(
                """
            <OCD id="config" name="Careful" description="Keeps a margin.">
              <AD id="risk" type="Double" description="The aim" default="0.1" min="0" max="1"/>
              <AD id="steps" type="Long" default="3"/>
              <AD id="mode" type="String" default="LAST_MILE">
                <Option label="a" value="LAST_MILE"/><Option label="b" value="CORE"/>
              </AD>
            </OCD>
            """));

    MetatypeDefinition definition = MetatypeDefinition.read(files, "careful");

    assertThat(definition.summary()).isEqualTo("Keeps a margin.");
    assertThat(definition.settings())
        .containsExactly(
            new SettingDescriptor("risk", "number", "The aim", "0.1", 0.0, 1.0, List.of()),
            new SettingDescriptor("steps", "integer", "", "3", null, null, List.of()),
            new SettingDescriptor(
                "mode", "string", "", "last-mile", null, null, List.of("last-mile", "core")));
    assertThat(MetatypeDefinition.read(files, "other").settings()).isEmpty();
  }

  @Test
  void aDamagedFileIsNamed() throws IOException {
    URL file = file("<OCD");

    assertThatThrownBy(() -> MetatypeDefinition.read(List.of(file), "careful"))
        .hasMessageContaining(file.getPath());
  }

  private URL file(String content) throws IOException {
    String xml = "<m:MetaData xmlns:m='http://www.osgi.org/xmlns/metatype/v1.3.0'>%s</m:MetaData>";
    return Files.writeString(Files.createTempFile(folder, null, ".xml"), xml.formatted(content))
        .toUri()
        .toURL();
  }
}
