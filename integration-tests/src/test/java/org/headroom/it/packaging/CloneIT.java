package org.headroom.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a newcomer does first, on the last commit. */
@Tag("long")
class CloneIT {
  @TempDir private Path temp;

  @Test
  void aFreshCloneBuildsAndRuns() throws IOException {
    assumeTrue(Files.exists(Headroom.ROOT.resolve(".git")), "this is no git checkout");
    Path clone = temp.resolve("a clone");
    run(temp, "git", "clone", "--quiet", Headroom.ROOT.toUri().toString(), clone.toString())
        .succeeded();
    String script = clone.resolve("runtime/bin/headroom").toString();
    assertThat(run(temp, script, "services", "--json").json().path("policy")).isNotEmpty();
    assertThat(run(clone, "git", "status", "--porcelain").out()).isEmpty();
  }

  private static Headroom.Result run(Path folder, String... command) {
    return Headroom.finish(new ProcessBuilder(command).directory(folder.toFile()));
  }
}
