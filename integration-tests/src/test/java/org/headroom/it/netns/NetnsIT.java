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

/** The short forms of the proofs. Each measures windows that are fixed in advance. */
class NetnsIT {
  @BeforeAll
  static void requireNamespacesAndPrograms() {
    Headroom.Result check = Headroom.finish(command("--check"));
    assumeTrue(check.status() == 0, check.err());
  }

  @Tag("long")
  @Test
  void sendersLoseLittleAndRideOutACut() {
    assertThat(proof("transfers").join()).hasSize(2).allSatisfy(NetnsIT::meetsItsTargets);
  }

  @Test
  void theProxySteersUploadsDownloadsAndRequests() {
    // They mostly wait, so they run side by side.
    List<CompletableFuture<JsonNode>> proofs =
        Stream.of("uploads", "downloads", "requests").map(NetnsIT::proof).toList();
    assertThat(proofs.stream().map(CompletableFuture::join).flatMap(JsonNode::valueStream))
        .hasSize(7)
        .allSatisfy(NetnsIT::meetsItsTargets);
  }

  private static void meetsItsTargets(JsonNode phase) {
    assertThat(phase.path("met").asBoolean()).as("%s", phase).isTrue();
  }

  private static CompletableFuture<JsonNode> proof(String name) {
    return CompletableFuture.supplyAsync(
        () -> Headroom.finish(command(name, "--short", "--json")).json(),
        task -> new Thread(task).start());
  }

  private static ProcessBuilder command(String... arguments) {
    ProcessBuilder proof =
        new ProcessBuilder(Headroom.ROOT.resolve("integration-tests/netns/proof").toString());
    proof.command().addAll(List.of(arguments));
    proof.environment().put("PROOF_CLASSPATH", System.getProperty("java.class.path"));
    return proof;
  }
}
