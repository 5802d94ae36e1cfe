package org.headroom.it.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command that prints advice on how to read a topology can follow it. */
@Tag("long")
class ReadingOptionsIT {
  @TempDir private Path folder;
  private Path edges;

  /** Without options the values are an error, and as directed edges these are four links. */
  @BeforeEach
  void write() throws IOException {
    edges =
        Files.writeString(folder.resolve("edges.txt"), "a b 1 30\nb a 1 30\nb c 2 40\nc b 2 40\n");
  }

  @Test
  void aSweepTakesTheOptionsOfCompare() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("sweep.yaml"),
            "runs: 1\nsettings: {network: edges.txt, rounds: 2}\narms: [greedy]");
    JsonNode swept =
        Headroom.run(
                "sweep",
                file,
                "--columns",
                "weight,capacity",
                "--undirected",
                "--flows",
                3,
                "--json")
            .json();
    assertThat(swept.at("/arms/0/resolved").toString())
        .contains("\"columns\":\"weight,capacity\"", "\"undirected\":\"true\"", "\"flows\":\"3\"");
  }

  @Test
  void compareKeepsThemInItsManifest() throws IOException {
    Path out = folder.resolve("out");
    Headroom.run(
            "compare",
            edges,
            "--columns",
            "weight,capacity",
            "--undirected",
            "--runs",
            1,
            "--rounds",
            1,
            "--policy",
            "greedy",
            "--out",
            out)
        .succeeded();
    assertThat(Files.readAllLines(out.resolve("links.csv"))).hasSize(1 + 2);
    assertThat(
            Headroom.run("sweep", out.resolve("manifest.json"), "--out", folder.resolve("again"))
                .err())
        .contains("bit for bit");
  }

  @Test
  void soDoesASimulatingServer() throws IOException {
    try (Server server =
        Server.start(
            folder.resolve("data"),
            "--simulate",
            edges,
            "--columns",
            "weight,capacity",
            "--undirected")) {
      assertThat(server.get("/networks/simulation/status").path("links").asInt()).isEqualTo(2);
    }
  }
}
