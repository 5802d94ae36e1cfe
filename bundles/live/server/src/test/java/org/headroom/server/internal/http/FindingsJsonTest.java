package org.headroom.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.headroom.api.service.Finding;
import org.headroom.cli.JsonFields;
import org.headroom.controller.Findings;
import org.junit.jupiter.api.Test;

class FindingsJsonTest {
  @Test
  void theLargestOfEachTypeAreSentencesAndAllAreCounted() throws IOException {
    Findings found =
        new Findings(
            true,
            List.of(
                new Finding(Finding.Type.LIMITED, "chat", 1e3),
                new Finding(Finding.Type.LIMITED, "backup", 2.97e6),
                new Finding(Finding.Type.LOWER_BOUND, "vpn", 1e9),
                new Finding(Finding.Type.RIVAL, "uplink", 4e6)),
            List.of(new Findings.Bottleneck("found-1", List.of("backup", "sync"), 8.04e6, 0.875)),
            Map.of("laptop", 0.3),
            Map.of("uplink", 0.204));
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ApiResponse.json(new FindingsJson(Map.of(), Map.of(), true).addTo(new JsonFields(), found, 1))
        .body()
        .write(text);
    JsonNode status = RequestFields.MAPPER.readTree(text.toByteArray());
    assertThat(status.findValuesAsText("text"))
        .containsExactly(
            "backup and sync share a bottleneck of about 8 Mbit/s that the file does not name (87% sure)",
            "uplink varies by 20%",
            "signals of laptop are being discounted: it signals in 30% of the rounds without congestion",
            "backup is limited to 3 Mbit/s by something outside the network",
            "uplink is kept busy by traffic that is not steered; its flows compete, and get about 4 Mbit/s",
            "vpn can carry at least 1 Gbit/s; the reports do not show how much more");
    assertThat(status.at("/findings/3/value").asDouble()).isEqualTo(2.97e6);
    assertThat(status.path("findingCount").asInt()).isEqualTo(7);
  }
}
