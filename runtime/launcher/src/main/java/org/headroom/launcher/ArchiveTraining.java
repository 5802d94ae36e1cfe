package org.headroom.launcher;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.headroom.launcher.features.Installation;
import org.osgi.framework.BundleException;

/**
 * Runs the common commands on a tiny network, while {@code bin/headroom} has the JVM record the
 * classes that they load. The caller removes the temporary folder.
 */
public final class ArchiveTraining {
  private static final String NETWORK =
      """
      {"links": [{"id": "a", "capacity": 2.5}], "flows": [{"id": "x", "route": ["a"]}]}
      """;

  private ArchiveTraining() {}

  public static void main(String[] args) throws IOException, BundleException {
    Main.prepare();
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    String file = Files.writeString(folder.resolve("network.json"), NETWORK).toString();
    Installation installation = Main.installation();
    ToolProvider tool =
        new FelixContainer(installation.properties(), false)
            .start(installation.bundlesFor(List.of("compare")))
            .orElseThrow();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    tool.run(nowhere, nowhere, "solve", file);
    tool.run(nowhere, nowhere, "solve", file, "--json");
    tool.run(nowhere, nowhere, "compare", file, "--runs", "1", "--steps", "50", "--json");
    System.exit(0);
  }
}
