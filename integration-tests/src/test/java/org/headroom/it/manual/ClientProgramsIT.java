package org.headroom.it.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Ports;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The table of programs in docs/share-a-link.md, with the real programs and that page's proxy. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@SuppressWarnings("NullAway.Init")
class ClientProgramsIT {
  private static final Pattern ROW = Pattern.compile("(?m)^\\| ([^|]+) \\| `([^`]+)`");
  private static final String CONTENT = "sent through the proxy";

  private final LocalAddresses addresses = new LocalAddresses();

  /** The first code in each row, by the row's first word. */
  private final Map<String, String> rows = new LinkedHashMap<>();

  private String runLine;
  private Path far;
  private Terminal terminal;
  private RemoteHost remote;

  @BeforeAll
  void startTheProxy(@TempDir Path folder) throws Exception {
    Page page = Page.read("docs/share-a-link.md");
    ROW.matcher(page.text())
        .results()
        .forEach(row -> rows.put(row.group(1).split("\\W", 2)[0], row.group(2)));
    runLine = page.steps().get(0).text();
    far = folder.resolve("remote");
    terminal = new Terminal(Headroom.HOME, folder);
    remote = new RemoteHost(far, terminal);
    addresses.replace("example.org", remote.authority());
    for (Page.Step step : page.steps().subList(1, 3)) {
      terminal.take(addresses.in(step));
    }
    terminal.run("mkdir photos; printf '%s' | tee backup.tar >photos/otter.jpg".formatted(CONTENT));
    terminal.run("HOME=$PWD; XDG_CONFIG_HOME=$PWD/.config XDG_CACHE_HOME=$PWD/.cache");
  }

  @AfterAll
  void stop() {
    terminal.close();
    if (remote != null) {
      remote.close();
    }
  }

  @Test
  void everyRowHasATestHere() {
    assertThat(rows).containsOnlyKeys("rclone", "curl", "git", "ssh");
  }

  @Test
  void curl() throws IOException {
    require("curl");
    terminal.run(row("curl"));
    assertThat(remote.requests)
        .containsExactly(new RemoteHost.Request("PUT", "/backup.tar", "", CONTENT));
  }

  @Test
  void git() throws IOException {
    require("git");
    terminal.run(
        """
        git init -q --bare "$REMOTE/git/work"
        git init -q -b main work
        git -C work -c user.name=reader -c user.email=reader@localhost commit -q --allow-empty -m '%s'
        git -C work remote add origin https://%s/git/work
        git -C work config push.default current
        """
            .formatted(CONTENT, remote.authority()));
    terminal.run("(cd work; " + row("git") + ")");
    assertThat(terminal.run("git -C \"$REMOTE/git/work\" log main")).contains(CONTENT);
  }

  @Test
  void rclone() throws IOException {
    require("rclone");
    terminal.run("rclone config create remote webdav url=" + serveWithRclone("webdav"));
    terminal.run(row("rclone"));
    assertThat(far.resolve("webdav/photos/otter.jpg")).hasContent(CONTENT);
  }

  /** The row names restic, and gives it rclone's variable. */
  @Test
  void restic() throws IOException {
    require("restic", "rclone");
    String variable = row("rclone").split(" ", 2)[0];
    terminal.run("RESTIC_PASSWORD=secret RESTIC_REPOSITORY=rest:" + serveWithRclone("restic"));
    terminal.run(variable + " restic init");
    terminal.run(variable + " restic backup photos");
    assertThat(far.resolve("restic/snapshots")).isNotEmptyDirectory();

    terminal.run(
        "mkdir -p work; cp photos/* work; XDG_STATE_HOME=$PWD; ln -s headroom-data headroom");
    assertThat(terminal.run(runLine)).contains("headroom: restic sent");
  }

  @Test
  void ssh() throws IOException {
    require("ssh", "/usr/sbin/sshd", "nc.openbsd");
    if (System.getProperty("user.name").equals("root")) {
      Files.createDirectories(Path.of("/run/sshd")); // As root, sshd does not start without it.
    }
    int port = Ports.free();
    terminal.run(
        """
        ssh-keygen -q -t ed25519 -N '' -f "$REMOTE/host-key"
        ssh-keygen -q -t ed25519 -N '' -f user-key
        cp user-key.pub "$REMOTE"
        echo "* $(cat "$REMOTE/host-key.pub")" >known-hosts
        echo '%s' >ssh-config
        """
            .formatted(row("ssh")));
    remote.serve(
        port,
        ("/usr/sbin/sshd -D -e -f /dev/null -h $PWD/host-key -o ListenAddress=%s:%d -o PidFile=none"
                + " -o AuthorizedKeysFile=$PWD/user-key.pub -o StrictModes=no -o AuthenticationMethods=publickey")
            .formatted(RemoteHost.ADDRESS, port));
    terminal.run(
        ("ssh -F ssh-config -i user-key -o BatchMode=yes -o UserKnownHostsFile=known-hosts -p %d %s"
                + " \"cat >'$REMOTE/by-ssh'\" <backup.tar")
            .formatted(port, RemoteHost.NAME));
    assertThat(far.resolve("by-ssh")).hasContent(CONTENT);
  }

  private String row(String program) {
    assertThat(rows).containsKey(program);
    return addresses.in(rows.get(program));
  }

  /** Serves a folder of the protocol's name over HTTPS, and returns its URL. */
  private String serveWithRclone(String protocol) throws IOException {
    int port = Ports.free();
    Files.createDirectory(far.resolve(protocol));
    remote.serve(
        port,
        "rclone --config '' serve %s %1$s --cert cert.pem --key key.pem --addr %s:%d"
            .formatted(protocol, RemoteHost.ADDRESS, port));
    return "https://%s:%d/".formatted(RemoteHost.NAME, port);
  }

  private static void require(String... programs) {
    for (String program : programs) {
      assumeTrue(
          Headroom.finish(new ProcessBuilder("sh", "-c", "command -v " + program)).status() == 0,
          program + " is missing; .ci/run names the Debian package");
    }
  }
}
