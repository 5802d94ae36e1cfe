package org.headroom.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aQute.bnd.osgi.Builder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiCheckTest {
  private static final String BEFORE = "int plan();";

  @TempDir private Path temp;

  @Test
  void anAdditionPassesOnceTheVersionIsRaised() throws Exception {
    assertThat(compare(BEFORE, "1.0.0")).isEmpty();
    String added = BEFORE + " default int more() { return 1; }";
    assertThat(compare(added, "1.0.0"))
        .containsExactly("api has changed; raise its @Version to 1.1.0");
    assertThat(compare(added, "1.1.0")).isEmpty();
  }

  @Test
  void aBreakFailsWhateverTheVersion() throws Exception {
    assertThat(compare("", "2.0.0")).containsExactly("api.Policy plan(): method removed");
    assertThat(compare(BEFORE + " int more();", "2.0.0"))
        .containsExactly("api.Policy more(): method added");
  }

  @Test
  void aPackageThatIsNoLongerExportedFails() throws Exception {
    assertThat(ApiCheck.compare(api(BEFORE, "1.0.0"), bundle(BEFORE, "Private-Package", "api")))
        .containsExactly("api: package removed");
  }

  @Test
  void aMissingCommitIsNamed() {
    assertThatThrownBy(() -> ApiCheck.commit(temp, "0123abc"))
        .hasMessageContainingAll("0123abc, which is no commit", "git fetch --unshallow");
  }

  private List<String> compare(String members, String version) throws Exception {
    return ApiCheck.compare(api(BEFORE, "1.0.0"), api(members, version));
  }

  private Path api(String members, String version) throws Exception {
    return bundle(members, "Export-Package", "api;version=" + version);
  }

  private Path bundle(String members, String header, String value) throws Exception {
    Path folder = Files.createTempDirectory(temp, null);
    Path source =
        Files.writeString(
            folder.resolve("Policy.java"),
            "package api; public interface Policy {" + members + "}");
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(System.out, System.err, "-d", folder.toString(), source.toString());
    try (Builder bnd = new Builder()) {
      bnd.addClasspath(folder.toFile());
      bnd.setProperty(header, value);
      bnd.build().write(folder.resolve("api.jar").toFile());
    }
    return folder.resolve("api.jar");
  }
}
