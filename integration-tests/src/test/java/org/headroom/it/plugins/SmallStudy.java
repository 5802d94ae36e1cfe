package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom.Result;

/** A comparison that is just long enough to tell a service that works from one that only runs. */
public record SmallStudy(String kind, String name) {
  /** The command line, with these arguments at its end. */
  public Object[] command(Object... more) {
    String words = "compare --links 6 --flows 60 --hops 2 --runs 3 --steps 1000 --json --%s %s";
    if (!kind.equals("policy")) {
      // Only the mean-field policy asks the consensus.
      words += kind.equals("consensus") ? " --policy mean-field" : " --policy default";
    }
    return Stream.concat(Stream.of(words.formatted(kind, name).split(" ")), Stream.of(more))
        .toArray();
  }

  /** After one round the tight links are 40% off, and the rates 20 to 40%. */
  public void requireLearning(Result compared) {
    JsonNode arm = compared.json().requiredAt("/arms/0");
    boolean meanField = kind.equals("consensus");
    assertThat(arm.requiredAt("/resolved/" + kind).asText()).isEqualTo(name);
    assertThat(arm.requiredAt("/final/eTight/mean").asDouble())
        .as("capacity error on tight links")
        .isStrictlyBetween(0.0, meanField ? 8.0 : 4.0);
    assertThat(arm.requiredAt("/final/eUsers/mean").asDouble())
        .as("rate error")
        .isStrictlyBetween(0.0, meanField ? 15.0 : 12.0);
  }
}
