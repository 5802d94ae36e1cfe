package org.headroom.inference.ep.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.inference.ep.internal.EpTestCases.SINGLE;
import static org.headroom.inference.ep.internal.EpTestCases.follow;
import static org.headroom.inference.ep.internal.EpTestCases.round;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.headroom.api.Belief;
import org.headroom.api.Histogram;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.testkit.Partition;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpStateTest {
  private final Network network = Samples.network(6, 36, 1);
  private final List<Observation> log = Samples.log(network, Samples.capacities(network, 2), 45, 3);
  private final Knowledge priors = Samples.priors(network);

  @ParameterizedTest
  @CsvSource({"1,false", "24,false", "33,false", "30,true"})
  void aRestoredRunHasTheSameBits(int rounds, boolean range) {
    Knowledge start =
        range
            ? Knowledge.initial(
                Samples.CURVE,
                Collections.nCopies(6, Histogram.of(Values.of(40, 90, 200), Values.of(1, 2))))
            : priors;
    Inference first = create(new byte[0], start);
    Knowledge left = after(first, start, log.subList(0, rounds));
    Inference second = create(first.save(), left);
    List<Observation> rest = log.subList(rounds, log.size());
    assertThat(follow(second, rest)).isEqualTo(follow(first, rest));
    assertThat(second.save()).isEqualTo(first.save());
  }

  @Test
  void ignoresBytesWithAFlippedBit() {
    Inference first = create(new byte[0], priors);
    Knowledge left = after(first, priors, log.subList(0, 5));
    byte[] damaged = first.save();
    damaged[damaged.length - 3] ^= 1;
    assertThat(next(create(damaged, left))).isEqualTo(next(create(new byte[0], left)));
  }

  @Test
  void givesWayToWhatAnotherInferenceLearntSince() {
    Inference first = create(new byte[0], priors);
    follow(first, log.subList(0, 5));
    Knowledge later = after(create(new byte[0], priors), priors, log.subList(0, 9));
    assertThat(next(create(first.save(), later))).isEqualTo(next(create(new byte[0], later)));
  }

  @Test
  void partsStayInStepWhenOneHasLostItsBytes() {
    Partition.of(network, 2)
        .run(
            part -> {
              List<Observation> seen = log.stream().map(part::cut).toList();
              Inference first = create(new byte[0], part.cut(priors));
              Knowledge left = after(first, part.cut(priors), seen.subList(0, 3));
              byte[] saved = part.network().peers().position(0) == 0 ? first.save() : new byte[0];
              assertThat(create(saved, left).learn(seen.subList(3, 4)))
                  .hasSize(3)
                  .isNotEqualTo(left.beliefs());
            });
  }

  @Test
  void readsVersion1() throws IOException {
    byte[] saved;
    try (InputStream in = EpStateTest.class.getResourceAsStream("/state-1.hex")) {
      saved =
          HexFormat.of()
              .parseHex(
                  new String(in.readAllBytes(), StandardCharsets.US_ASCII).replaceAll("\\s", ""));
    }
    List<Belief> prior = List.of(new LogNormal(4.5, 0.25));
    List<Belief> belief = List.of(new LogNormal(4.36468464801947, 0.17245472818952767));
    Knowledge left =
        new Knowledge(Samples.CURVE, prior, belief, List.of(round(SINGLE, 95, Signal.CONGESTED)));
    assertThat(create(saved, left).save()).isEqualTo(saved);
  }

  private List<Belief> next(Inference inference) {
    return inference.learn(log.subList(40, 41));
  }

  private static Inference create(byte[] saved, Knowledge start) {
    return new EpFactory().create(Context.of(Map.of()).withSaved(saved), start);
  }

  /** What a controller holds after these rounds. */
  private static Knowledge after(Inference inference, Knowledge start, List<Observation> rounds) {
    List<Observation> recent = rounds.subList(Math.max(0, rounds.size() - 25), rounds.size());
    return new Knowledge(start.curve(), start.priors(), follow(inference, rounds), recent);
  }
}
