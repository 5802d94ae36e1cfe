package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import javax.net.ssl.SSLHandshakeException;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedServer.class)
record GuardsIT(Server server) {
  @Test
  void eachDescribedRouteExistsAndWantsTheTokenThatTheFileSays() throws IOException {
    server.call("PUT", "/networks/guard", Samples.network()).is(201);
    String stranger =
        server.call("PUT", "/networks/guard/flows/backup", "{}").ok().path("token").asText();
    for (OpenApi.Operation operation : OpenApi.operations()) {
      server.call("PUT", "/networks/guard", Samples.network()).ok();
      String own =
          server.call("PUT", "/networks/guard/flows/video", "{}").ok().path("token").asText();
      String path =
          operation
              .template()
              .replace("{id}", "guard")
              .replace("{flow}", "video")
              .replace("{link}", "a-b")
              .replace("{kind}", "policy")
              .replace("{name}", "x.jar");
      List<String> schemes = operation.security();

      for (String wrong :
          List.of("", server.token().substring(1), server.token() + "0", stranger)) {
        server.send(wrong, operation.method(), path, new byte[0]).is(schemes.isEmpty() ? 200 : 401);
      }
      int asFlow = server.send(own, operation.method(), path, new byte[0]).status();
      assertThat(asFlow != 401)
          .as("a flow may %s %s", operation.method(), path)
          .isEqualTo(schemes.isEmpty() || schemes.contains("flow"));
      assertThat(server.send(server.token(), operation.method(), path, new byte[0]).text())
          .doesNotContain(
              "\"status\":401", "\"status\":405", "\"status\":500", "there is no such route");
    }
    assertThat(server.call("GET", "/openapi.yaml", "").text())
        .isEqualTo(Files.readString(OpenApi.FILE));
    server.callAs("", "GET", "/nothing", "").is(401);
    server.call("GET", "/nothing", "").refuses(404, "route");
    server.call("POST", "/networks", "").refuses(405, "GET");
  }

  @Test
  void onlyTheOwnerReadsTheTokenAndTheState() throws IOException {
    assertThat(Files.readString(SharedServer.DATA.resolve("token")))
        .isEqualTo(server.token())
        .hasSize(64);
    for (String file : List.of("token", "state.db", "state.db-wal")) {
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(SharedServer.DATA.resolve(file))))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void badInputNamesItsCauseAndChangesNothing() {
    String base = "/networks/bad";
    server.call("PUT", base, Samples.network("'roundSeconds': 3600")).is(201);
    Samples.play(server, "bad", 2);
    List<Object> before = Samples.everything(server, "bad");

    server.call("PUT", base, "{'links': [").is(400);
    server
        .call("PUT", base, "{'links': [{'id': 'l', 'capacity': 5}], 'flows': []}")
        .refuses(400, "prior");
    server
        .call("PUT", base, Samples.network("'services': {'inference': 'ep', 'policy': 'gredy'}"))
        .refuses(400, "greedy");
    server
        .call("PUT", base, Samples.network("'roundSeconds': 9", "'leaseSeconds': 1"))
        .refuses(400, "leaseSeconds");
    server.call("PUT", "/networks/" + "n".repeat(65), Samples.network()).refuses(400, "64");
    server.call("PUT", base + "/flows/f", new byte[1 << 17]).refuses(413, "65536");
    server.call("POST", base + "/rounds", "{'rates': {'video': 1}}").refuses(400, "round");
    server
        .call("POST", base + "/rounds", "{'round': 2, 'rates': {'nobody': 1}}")
        .refuses(400, "nobody");
    for (String rate : List.of("-1", "1e308", "1e999", "'NaN'", "null", "'3 Gbps'", "[]")) {
      server
          .call("POST", base + "/rounds", "{'round': 2, 'rates': {'video': " + rate + "}}")
          .refuses(400, "rate");
      server
          .call("POST", base + "/flows/video/reports", "{'congested': true, 'rate': " + rate + "}")
          .refuses(400, "rate");
    }
    server.call("POST", base + "/flows/video/reports", "{'rate': 1}").refuses(400, "congested");
    server
        .call("POST", base + "/flows/video/reports", "{'rate': 1, 'congestd': true}")
        .refuses(400, "congestd");
    server.call("POST", base + "/flows/video/reports", "[".repeat(5000)).refuses(400, "JSON");
    server.call("POST", base + "/flows/video/reports", " ".repeat(70_000)).refuses(413, "65536");
    server
        .call("POST", base + "/flows/nobody/reports", "{'rate': 1, 'congested': true}")
        .refuses(404, "nobody");
    server.call("PUT", base + "/flows/new", "{}").refuses(400, "route");
    server.call("PUT", base + "/flows/new", "{'route': ['a-b', 'a-b']}").refuses(400, "twice");
    server.call("PUT", base + "/flows/video", "{'weight': 0}").refuses(400, "weight");
    server
        .call("PUT", base + "/flows/" + "f".repeat(257), "{'route': ['a-b']}")
        .refuses(400, "256");
    server
        .call("PUT", base + "/services/policy", "{'use': 'mean-field:gamma=7'}")
        .refuses(400, "gamma");
    server.call("PUT", base + "/services/polcy", "{'use': 'greedy'}").refuses(400, "policy");
    server.call("PUT", "/plugins/bad.jar", "not a jar").refuses(400, "bad.jar");

    assertThat(Samples.everything(server, "bad")).isEqualTo(before);
    assertThat(server.get(base + "/status").path("events")).isEmpty();
    server.call("POST", base + "/rounds", "{'round': 2, 'rates': {'backup': 1}}").ok();
    assertThat(server.observations("bad").get(2).path("rates")).hasSize(1);
  }

  @Test
  void metricsCountRoundsAndQuoteIds() {
    server.call("PUT", "/networks/scraped", Samples.network().replace("a-b", "a\\\"b")).is(201);
    Samples.play(server, "scraped", 3);

    String text = server.send(server.token(), "GET", "/metrics", new byte[0]).is(200).text();

    assertThat(text)
        .contains(
            "headroom_rounds_total{network=\"scraped\"} 3\n",
            "headroom_link_load{network=\"scraped\",link=\"a\\\"b\"} ");
    assertThat(text.lines())
        .allMatch(line -> line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{.*})? [-0-9.E]+"));
  }

  @Test
  void aSecondServerOnTheFolderIsRefused() {
    Headroom.Result second = Headroom.finish(Server.command(SharedServer.DATA));

    assertThat(second.status()).isEqualTo(2);
    assertThat(second.err()).contains("in use by another server");
    assertThat(SharedServer.DATA.resolve("url")).hasContent(server.url().toString());
  }

  @Tag("long")
  @Test
  void overTlsTheCommandsPinTheServersCertificate(@TempDir Path folder) throws IOException {
    Path keys = folder.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Headroom.finish(
            new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=headroom.test",
                "-storepass",
                "secret",
                "-keystore",
                keys.toString()))
        .succeeded();
    ProcessBuilder command = Server.command(folder.resolve("data"), "--keystore", keys);
    command.environment().put("HEADROOM_KEYSTORE_PASSWORD", "secret");

    try (Server secure = new Server(command)) {
      assertThat(secure.url()).hasScheme("https");
      assertThat(
              Headroom.run("status", "--data", folder.resolve("data"), "--json")
                  .json()
                  .path("networks")
                  .isArray())
          .isTrue();
      assertThatThrownBy(() -> secure.get("/status"))
          .hasCauseInstanceOf(SSLHandshakeException.class);
    }
  }
}
