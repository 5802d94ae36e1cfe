package org.headroom.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.BadInputException;

/** Damaged input gives a result or a {@link BadInputException}, and nothing else. */
class DamagedInputTest {
  private static final List<String> FRAGMENTS =
      List.of(
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          "<",
          ">",
          "\"",
          "'",
          ",",
          ";",
          ":",
          "#",
          "&",
          "*",
          "-",
          ".",
          "\n",
          " ",
          "\t",
          "\\",
          "0",
          "-1",
          "1e999",
          "1e-320",
          "1e308",
          "NaN",
          "null",
          "99999999999",
          "&#0;",
          "<!",
          "<!DOCTYPE a [",
          "\ufeff",
          "\0",
          "é",
          "\\U",
          "!!",
          "? ",
          "---\n",
          "G",
          "[]",
          "{}");

  @Property(tries = 3000, seed = "3")
  void networksAndTopologies(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> samples = new ArrayList<>(SampleTopologies.TOPOLOGIES);
    samples.addAll(List.of(SampleTopologies.NETWORK, SampleTopologies.YAML));
    InputBytes input = damaged(samples, random);
    survives(
        input,
        () ->
            NetworkSource.open(input, ImportRules.DEFAULTS)
                .draw(0, 0.34, 1)
                .layout()
                .placed()
                .nodes(),
        MapLayout.Node::isPlaced);
  }

  @Property(tries = 700, seed = "4")
  void flows(@ForAll long seed) {
    InputBytes input =
        damaged(
            List.of(
                "id;source;target;route;weight;max\nf;b;c;;1,5;2 Mbps\ng;;;b-c;1.000,5;\n",
                "DEMANDS 2\nlabel src dest bw\nd 0 2 3\ne 1 2 4\n"),
            new SplittableRandom(seed));
    survives(
        input,
        () ->
            NetworkSource.open(
                    SampleTopologies.input(SampleTopologies.GML),
                    ImportRules.DEFAULTS.withFlowsFile(input))
                .file(0)
                .network()
                .flowIds(),
        id -> !id.isEmpty());
  }

  @Property(tries = 700, seed = "5")
  void logs(@ForAll long seed) {
    String export =
        "{\"round\": 1, \"rates\": {\"x\": 1}, \"assumed\": {\"video\": 2}, \"left\": [\"backup\"], \"routes\": {\"x\": [\"a-b\"]}}";
    InputBytes input =
        damaged(
            List.of(ObservationLogTest.LINES + export, ObservationLogTest.CSV),
            new SplittableRandom(seed));
    survives(
        input,
        () ->
            ObservationLog.read(
                input, SampleTopologies.parse(SampleTopologies.NETWORK), note -> {}),
        round -> round.rates().stream().allMatch(rate -> rate >= 0));
  }

  private static <T> void survives(
      InputBytes input, Supplier<List<T>> reading, Predicate<T> isSound) {
    try {
      assertThat(reading.get().stream().allMatch(isSound))
          .as(() -> new String(input.content(), UTF_8))
          .isTrue();
    } catch (BadInputException e) {
      assertThat(e.getMessage()).as("a cause and a cure").contains("; ");
    } catch (RuntimeException e) {
      throw new AssertionError(new String(input.content(), UTF_8), e);
    }
  }

  private static InputBytes damaged(List<String> samples, SplittableRandom random) {
    StringBuilder text = new StringBuilder(samples.get(random.nextInt(samples.size())));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int start = random.nextInt(text.length());
      int end = Math.min(text.length(), start + random.nextInt(12));
      String fragment = FRAGMENTS.get(random.nextInt(FRAGMENTS.size()));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(start);
        case 1, 2 -> text.delete(start, end);
        case 3 -> text.insert(random.nextInt(text.length()), text.substring(start, end));
        case 4, 5 -> text.replace(start, end, fragment);
        default -> text.insert(start, fragment);
      }
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    if (bytes.length > 0 && random.nextInt(8) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return new InputBytes("damaged", bytes);
  }
}
