package org.headroom.it.netns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The proofs on a real network stack. Each measures windows that are fixed in advance. */
class NetnsIT {
  @BeforeAll
  static void requireNamespacesAndPrograms() {
    Headroom.Result check = Headroom.finish(command("--check"));
    assumeTrue(check.status() == 0, check.err());
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"transfers"})
  void meetsItsTargets(String name) {
    assertThat(proof(name, "--short").join()).isNotEmpty().allSatisfy(NetnsIT::isMet);
  }

  /** A delayed line of 40 Mbit/s takes most of a core, so only the full run has it. */
  @Tag("long")
  @Test
  void aNewProxyFillsALineAndKeepsItsQueueShort() {
    assertThat(proof("lone", "--speeds", "0.5,2,5", "--trials", "2", "--at-once", "6").join())
        .isNotEmpty()
        .allSatisfy(NetnsIT::isMet);
  }

  /** The rows of the other methods have no targets. */
  @Tag("speed")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "overhead",
        "transfers",
        "no-map",
        "uploads",
        "downloads",
        "lone",
        "policed",
        "rival"
      })
  void meetsItsFullTargetsOnAnIdleMachine(String name) {
    assertThat(proof(name).join().findValuesAsText("met")).containsOnly("true");
  }

  @Test
  void theProxySteersUploadsDownloadsAndRequests() {
    // A delayed line takes most of a core, so the two take turns. The requests mostly wait.
    CompletableFuture<JsonNode> requests = proof("requests", "--short");
    JsonNode uploads = proof("uploads", "--short").join();
    JsonNode downloads = proof("downloads", "--short").join();
    assertThat(Stream.of(uploads, downloads, requests.join()).flatMap(JsonNode::valueStream))
        .hasSize(7)
        .allSatisfy(NetnsIT::isMet);
  }

  @Tag("long")
  @Test
  void commandsUnderRunShareALineOrAQuota() {
    List<CompletableFuture<JsonNode>> proofs =
        Stream.of("run-up", "run-down", "run-quota").map(name -> proof(name)).toList();
    assertThat(proofs.stream().map(CompletableFuture::join).flatMap(JsonNode::valueStream))
        .hasSize(6)
        .allSatisfy(NetnsIT::isMet);
  }

  private static void isMet(JsonNode phase) {
    assertThat(phase.path("met").asBoolean()).as("%s", phase).isTrue();
  }

  private static CompletableFuture<JsonNode> proof(String name, String... options) {
    ProcessBuilder proof = command(name, "--json");
    proof.command().addAll(List.of(options));
    return CompletableFuture.supplyAsync(
        () -> Headroom.finish(proof).json(), task -> new Thread(task).start());
  }

  private static ProcessBuilder command(String... arguments) {
    ProcessBuilder proof =
        new ProcessBuilder(Headroom.ROOT.resolve("integration-tests/netns/proof").toString());
    proof.command().addAll(List.of(arguments));
    proof.environment().put("PROOF_CLASSPATH", System.getProperty("java.class.path"));
    return proof;
  }
}
