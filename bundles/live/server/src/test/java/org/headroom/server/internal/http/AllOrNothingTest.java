package org.headroom.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.headroom.api.service.Consensus;
import org.headroom.registry.ServiceKind;
import org.headroom.server.internal.SimpleServices;
import org.headroom.store.KeyValueStore;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whichever step of a request fails, a success has changed all and an error nothing. */
class AllOrNothingTest {
  private static final Logger LOG = Logger.getLogger("org.headroom");
  private static final String A = "{'id': 'a', 'prior': {'mean': 100, 'sd': 34}}";
  private static final String B = "{'id': 'b', 'prior': {'mean': 50, 'sd': 17}}";
  private static final String HUGE = "'prior': {'mean': 1.5e308, 'sd': 1e308}";
  private static final String NETWORK =
      "{'links': [" + A + ", " + B + "], 'flows': [{'id': 'f', 'route': ['a', 'b']}]}";
  private static final String OTHER =
      "{'links': [{'id': 'c', 'prior': {'mean': 9, 'sd': 3}}, "
          + A
          + "], 'flows': [{'id': 'h', 'route': ['c']}], 'services': {'policy': 'half'}}";

  @TempDir Path temp;
  private final SimpleServices services = new SimpleServices();
  private final InjectedFault fault = new InjectedFault();

  @BeforeAll
  static void hideTheInjectedErrors() {
    LOG.setLevel(Level.OFF);
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "PUT | /networks/new | " + NETWORK,
        "PUT | /networks/n | " + OTHER,
        "DELETE | /networks/n | {}",
        "POST | /networks/n/rounds | {'round': 2, 'rates': {'f': 3}, 'congested': ['f']}",
        "PUT | /networks/n/services/policy | {'use': 'half'}",
        "PUT | /networks/n/flows/late | {'route': ['b']}",
        "DELETE | /networks/n/flows/joined | {}",
        "POST | /networks/n/flows/f/reports | {'rate': 7, 'congested': true}"
      })
  void aFaultAtAnyStep(String method, String path, String body) throws Exception {
    Path start = Files.createDirectory(temp.resolve("start"));
    try (TestServer server = open(start)) {
      prepare(server);
    }
    String id = path.split("/", -1)[2];
    List<Object> nothing;
    List<Object> all;
    try (TestServer server = open(copy(start))) {
      nothing = outcome(server, id);
    }
    try (TestServer server = open(copy(start))) {
      assertThat(server.call(method, path, body).status()).isLessThan(300);
      all = outcome(server, id);
    }
    assertThat(all).isNotEqualTo(nothing);
    for (InjectedFault.Kind kind : InjectedFault.Kind.values()) {
      int refusals = 0;
      boolean reached = true;
      for (int step = 0; reached; step++) {
        Path folder = copy(start);
        List<Object> expected;
        Path crashed;
        try (TestServer server = open(folder)) {
          fault.failAt(step, kind);
          boolean done = server.call(method, path, body).status() < 300;
          reached = fault.end();
          refusals += done ? 0 : 1;
          expected = done ? all : nothing;
          crashed = copy(folder);
          assertThat(outcome(server, id)).as("%s at step %d", kind, step).isEqualTo(expected);
        }
        try (TestServer server = open(crashed)) {
          assertThat(outcome(server, id))
              .as("%s at step %d, and a restart", kind, step)
              .isEqualTo(expected);
        }
      }
      assertThat(refusals).isGreaterThan(2);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'links': [{'id': 'x', " + HUGE + "}, " + A + "], 'flows': [{'id': 'h', 'route': ['x']}]}",
        "{'links': [" + A + ", {'id': 'b', " + HUGE + "}], 'flows': [{'id': 'h', 'route': ['b']}]}"
      })
  void aFileWithAPriorThatNoServiceTakesLeavesNoTrace(String file) throws Exception {
    List<Object> before;
    try (TestServer server = open(temp)) {
      prepare(server);
      before = server.everything("n");
      assertThat(server.call("PUT", "/networks/n", file).status()).isEqualTo(422);
      // Any later change would store what the controller had kept.
      server.call("PUT", "/networks/n/flows/joined", "{}");
      assertThat(server.everything("n")).isEqualTo(before);
    }
    try (TestServer server = open(temp)) {
      assertThat(server.everything("n")).isEqualTo(before);
    }
  }

  /** Release 1.0.0 refused files that added a link, replaced one, and changed a prior. */
  @ParameterizedTest
  @ValueSource(strings = {"added", "replaced", "prior"})
  void aFolderThatTheReleaseDamagedOpensAsBeforeTheRefusedFile(String id) throws Exception {
    try (InputStream fixture = getClass().getResourceAsStream("/refused-changes-1.0.0.mv")) {
      Files.copy(fixture, temp.resolve("state.mv"));
    }
    KeyValueStore.open(temp).close();
    String base = "/networks/" + id;
    try (TestServer server = open(temp)) {
      var file = RequestFields.MAPPER.readTree(server.get(base).text());
      assertThat(file.findValuesAsText("id")).containsExactly("a", "b", "f", "g", "joined");
      assertThat(file.findValues("prior"))
          .filteredOn(prior -> prior.isObject())
          .extracting(prior -> prior.get("mean").asDouble() + " " + prior.get("sd").asDouble())
          .containsExactly("100.0 34.0", "50.0 17.0");
      var beliefs = RequestFields.MAPPER.readTree(server.get(base + "/beliefs").text());
      assertThat(beliefs.at("/links/b/mean").asDouble()).isEqualTo(36.160560205200454);
      var rates =
          RequestFields.MAPPER.readTree(server.get(base + "/allocation").text()).get("rates");
      assertThat(rates).hasSize(3).allMatch(rate -> rate.asDouble() > 10);
      assertThat(server.call("POST", base + "/rounds", round(2)).status()).isEqualTo(200);
      assertThat(server.call("PUT", base, NETWORK).status()).isEqualTo(200);
    }
  }

  @Test
  void aRetryThatFailsAgainIsNotSynced() throws Exception {
    Semaphore tries = new Semaphore(0);
    try (TestServer server = open(temp)) {
      prepare(server);
      int before = fault.commits.get();
      Consensus.Factory broken =
          context -> {
            tries.release();
            throw new IllegalStateException("broken");
          };
      services.put(ServiceKind.CONSENSUS, "none", broken);
      assertThat(tries.tryAcquire(3, 1, TimeUnit.MINUTES)).isTrue();
      assertThat(server.get("/networks/n/status").text()).contains("broken");
      assertThat(fault.commits.get() - before).isEqualTo(1);
    }
  }

  private TestServer open(Path folder) throws Exception {
    return new TestServer(folder, services, fault);
  }

  private Path copy(Path start) throws Exception {
    Path folder = Files.createTempDirectory(temp, "copy");
    try (Stream<Path> files = Files.list(start)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    return folder;
  }

  /** Leaves a full log, a flow that joined, and a report in the open round. */
  private static void prepare(TestServer server) {
    assertThat(
            List.of(
                server.call("PUT", "/networks/n", NETWORK),
                server.call("PUT", "/networks/n/flows/joined", "{'route': ['a']}"),
                server.call("POST", "/networks/n/rounds", round(0)),
                server.call("POST", "/networks/n/rounds", round(1)),
                server.call(
                    "POST", "/networks/n/flows/joined/reports", "{'rate': 5, 'congested': true}")))
        .allMatch(reply -> reply.status() < 300);
  }

  /** What can be seen now, and after a round, which shows the controller and the open reports. */
  private static List<Object> outcome(TestServer server, String id) {
    return List.of(
        server.everything(id),
        server.call("POST", "/networks/" + id + "/rounds", round(2)),
        server.everything(id));
  }

  private static String round(int round) {
    return "{'round': " + round + ", 'rates': {'f': 20}}";
  }
}
