package org.headroom.it.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options and the kinds of flows file that other tools' exports need, through the command. */
class OtherToolsIT {
  private static final Path CASES =
      Headroom.ROOT.resolve("bundles/networks/formats/src/test/resources/cases");

  @Test
  void solvesSndlibsNetworkUnderItsTrafficMatrix() {
    JsonNode result =
        Headroom.run(
                "solve",
                CASES.resolve("sndlib-net.xml"),
                "--flows-file",
                CASES.resolve("sndlib-matrix.xml"),
                "--json")
            .json();
    assertThat(result.at("/rates/A_C").asDouble()).isCloseTo(7.5, withinPercentage(1e-4));
    assertThat(result.at("/rates/A_B").asDouble()).isCloseTo(2.5, withinPercentage(1e-4));
  }

  @Test
  void optionsSayWhatAnEdgeListDoesNot(@TempDir Path folder) throws IOException {
    Path edges =
        Files.writeString(folder.resolve("edges"), "A B 1 10\nB C 1 40\nA C 50 99\nB A 1 5\n");
    JsonNode result =
        Headroom.run(
                "solve",
                edges,
                "--columns",
                "weight,capacity",
                "--directed",
                "--flows-file",
                CASES.resolve("ac-flow.csv"),
                "--json")
            .json();
    assertThat(result.at("/rates/x").asDouble()).isCloseTo(10, withinPercentage(1e-4));
  }
}
