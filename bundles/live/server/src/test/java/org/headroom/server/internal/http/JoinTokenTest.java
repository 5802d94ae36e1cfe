package org.headroom.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.headroom.server.internal.SimpleServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All machines share the join token, so their addresses tell them apart. */
class JoinTokenTest {
  private static final String FLOW = "/networks/n/flows/f";
  private static final String REPORT = "{'rate': 1, 'congested': true}";
  private static final String LAPTOP = "192.0.2.1";
  private static final String OTHER = "192.0.2.2";

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {LAPTOP, ""})
  void aMachineCannotTouchAFlowThatAnotherOrTheAdministratorJoined(String owner) throws Exception {
    try (TestServer server = open()) {
      assertThat(server.callFrom(owner, "PUT", FLOW, "{}").status()).isEqualTo(200);
      List<Object> before = server.everything("n");
      assertThat(
              List.of(
                  server.callFrom(OTHER, "PUT", FLOW, "{}"),
                  server.callFrom(OTHER, "PUT", FLOW, "{'weight': 0.01}"),
                  server.callFrom(OTHER, "POST", FLOW + "/reports", REPORT),
                  server.callFrom(OTHER, "DELETE", FLOW, "")))
          .allMatch(reply -> reply.status() == 403 && reply.text().contains("another id"));
      assertThat(server.everything("n")).isEqualTo(before);

      assertThat(server.call("DELETE", FLOW, "").status()).isEqualTo(204);
      assertThat(server.callFrom(OTHER, "PUT", FLOW, "{}").status()).isEqualTo(200);
    }
  }

  @Test
  void aMachineKeepsItsOwnFlowOverARestart() throws Exception {
    try (TestServer server = open()) {
      server.callFrom(LAPTOP, "PUT", FLOW, "{}");
    }
    try (TestServer server = open()) {
      assertThat(server.callFrom(OTHER, "PUT", FLOW, "{}").status()).isEqualTo(403);
      assertThat(server.callFrom(LAPTOP, "PUT", FLOW, "{'weight': 2}").status()).isEqualTo(200);
      assertThat(server.callFrom(LAPTOP, "POST", FLOW + "/reports", REPORT).status())
          .isEqualTo(200);
      assertThat(server.callFrom(LAPTOP, "DELETE", FLOW, "").status()).isEqualTo(204);
    }
  }

  private TestServer open() throws Exception {
    TestServer server = new TestServer(temp, new SimpleServices(), new InjectedFault());
    String file = "{'links': [{'id': 'a', 'prior': {'mean': 100, 'sd': 34}}], 'flows': []}";
    assertThat(server.call("PUT", "/networks/n", file).status()).isLessThan(300);
    return server;
  }
}
