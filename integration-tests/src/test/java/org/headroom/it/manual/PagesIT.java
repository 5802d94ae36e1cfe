package org.headroom.it.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the README and the how-to pages as they are written there. */
class PagesIT {
  @TempDir private Path folder;
  private Terminal terminal;

  @BeforeEach
  void open() throws IOException {
    terminal = new Terminal(Headroom.HOME, folder);
  }

  @AfterEach
  void close() {
    terminal.close();
  }

  /** The folder has no runtime/bin, so the path leads on to the installation under test. */
  @Test
  void readme() throws IOException {
    Path runtime = Files.createDirectory(folder.resolve("runtime"));
    Files.createSymbolicLink(
        runtime.resolve("examples"), Headroom.ROOT.resolve("runtime/examples"));
    page("README.md").skip("headroom run", "RunIT has servers for it").follow();
    assertThat(folder.resolve("report.html")).content().contains("<svg");
  }

  @Test
  void shareALink() throws IOException {
    page("docs/share-a-link.md")
        .skip("headroom run", "ClientProgramsIT has a repository for it")
        .standIn("nas", "127.0.0.1")
        .before("--keystore", terminal::stopServices)
        .before(
            "laptop-backup",
            () ->
                terminal.run(
                    "mkdir laptop; cp headroom-data/{join-token,certificate.pem} laptop; cd laptop"))
        .follow();
    terminal.take(new Page.Command("cd ..", List.of()));
    terminal.take(new Page.Command("headroom status", List.of("3 flows")));
  }

  @Test
  void shareAQuota() throws Exception {
    try (RemoteHost api = new RemoteHost(folder.resolve("remote"), terminal)) {
      terminal.run("TOKEN=mine");
      page("docs/share-a-quota.md").standIn("api.example.org", api.authority()).follow();
      assertThat(api.requests)
          .containsExactly(new RemoteHost.Request("GET", "/search?q=otters", "Bearer mine", ""));
    }
  }

  @Test
  void transfers() throws IOException {
    page("docs/transfers.md").follow();
    assertThat(folder.resolve("inbox/sample.bin"))
        .hasSameBinaryContentAs(folder.resolve("sample.bin"));
  }

  @Test
  void http() throws IOException {
    terminal.take(new Page.Command("headroom serve --port 0", List.of()));
    page("docs/http.md").follow();
  }

  @Test
  void packaging() throws IOException {
    Files.copy(Headroom.ROOT.resolve("runtime/examples/Timid.java"), folder.resolve("Timid.java"));
    page("docs/packaging.md").skip("karaf@root", "KarafIT has a Karaf to run it in").follow();
    assertThat(folder.resolve("lab.zip")).isNotEmptyFile();
  }

  @Tag("long")
  @Test
  void cluster() throws IOException {
    page("docs/cluster.md").follow();
  }

  private Walkthrough page(String name) throws IOException {
    return new Walkthrough(name, terminal);
  }
}
