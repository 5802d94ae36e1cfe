package org.headroom.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Without a cluster there is no Ignite. */
final class OptionalIT {
  @Tag("long")
  @Test
  void helpListsTheCommandsAndLoadsNothingOfIgnite(@TempDir Path folder) throws IOException {
    Path classes = folder.resolve("classes.log");
    ProcessBuilder help = Headroom.command("--help");
    Headroom.withJavaOptions("-Xlog:class+load:file=" + classes, help);
    assertThat(Headroom.finish(help).succeeded().out()).contains("node", "cluster");
    List<String> loaded = Files.readAllLines(classes);
    assertThat(loaded).anyMatch(line -> line.contains("cluster.internal.NodeCommand"));
    assertThat(loaded.stream().filter(line -> line.contains(" org.apache.ignite."))).isEmpty();
  }
}
