package org.headroom.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.formats.ReadingOptions;

/** Any input gives a result or a {@link BadInputException}, and nothing else. */
class DamagedInputTest {
  private static final int FUZZING_SEEDS = Integer.getInteger("headroom.fuzz.seeds", 10_000);

  /** Thousands of times what an input takes, so that only a hang or a blow-up reaches it. */
  private static final Duration HANG = Duration.ofSeconds(30);

  private static final List<String> FRAGMENTS =
      List.of(
          ("[ ] { } ( ) < > \" ' , ; : # & * - . | = % @ \\ \n \t \0 \ufeff é 0 -1 1e999 1e-320 1e308 NaN null 99999999999 "
                  + "&#0; &#xd800; <! <!DOCTYPE \\U !! ? ---\n <<: &a *a G [] {} -- -> /* */ // subgraph *Arcs 1,5 max-min <a> </a>")
              .split(" "));

  private static final String FLOW_KEYS =
      """
    links: [{id: ab, from: a, to: b}, {id: bc, from: b, to: c, capacity: 1 Gbps}]
    flows:
      - {id: f, source: a, target: c}
      - {id: g, route: [ab], listen: 8081, direction: down, target: "https://example.org/v1"}
    """;
  private static final String EXPORTED_ROUND =
      "{\"round\": 1, \"rates\": {\"x\": 1}, \"assumed\": {\"video\": 2}, \"left\": [\"backup\"], \"routes\": {\"x\": [\"a-b\"]}}";

  private static final List<String> NETWORKS =
      Stream.of(
              List.of(SampleTopologies.NETWORK, SampleTopologies.YAML, FLOW_KEYS),
              texts("samples", "exports", "cases"))
          .flatMap(List::stream)
          .toList();
  private static final List<String> FLOWS =
      Stream.concat(
              Stream.of(
                  "id;source;target;route;weight;max\nf;B;C;;1,5;2\ng;;;B-C;1.000,5;\n",
                  "DEMANDS 2\nlabel src dest bw\nd A C 3\ne B C 4\n"),
              Stream.of("sndlib-matrix.xml", "sndlib-one-line.txt", "traffic-matrix.csv")
                  .map(name -> SampleTopologies.text("cases/" + name)))
          .toList();

  @Property(tries = 3000, seed = "3")
  void networksAndTopologies(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    InputBytes input = damaged(NETWORKS, random);
    ReadingOptions options =
        random.nextInt(4) > 0
            ? ReadingOptions.NONE
            : new ReadingOptions(
                List.of(
                    pick(List.of("weight", "id,capacity", "neighbours", "skip"), random)
                        .split(",")),
                random.nextBoolean());
    survives(
        input,
        () ->
            NetworkSource.open(
                    input,
                    new ImportRules(
                        random.nextInt(3),
                        null,
                        random.nextBoolean(),
                        random.nextBoolean(),
                        false,
                        options))
                .draw(0, 0.34, 1)
                .layout()
                .placed()
                .nodes(),
        MapLayout.Node::isPlaced);
  }

  @Property(tries = 700, seed = "4")
  void flows(@ForAll long seed) {
    InputBytes input = damaged(FLOWS, new SplittableRandom(seed));
    survives(
        input,
        () ->
            NetworkSource.open(
                    SampleTopologies.resource("cases/abc.csv"),
                    ImportRules.DEFAULTS.withFlowsFile(input))
                .file(0)
                .network()
                .flowIds(),
        id -> !id.isEmpty());
  }

  @Property(tries = 700, seed = "5")
  void logs(@ForAll long seed) {
    InputBytes input =
        damaged(
            List.of(ObservationLogTest.LINES + EXPORTED_ROUND, ObservationLogTest.CSV),
            new SplittableRandom(seed));
    survives(
        input,
        () ->
            ObservationLog.read(
                input, SampleTopologies.parse(SampleTopologies.NETWORK), note -> {}),
        round -> round.rates().stream().allMatch(rate -> rate >= 0));
  }

  @Property(tries = 500, seed = "7")
  void requestBodies(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    InputBytes network =
        damaged(List.of(SampleTopologies.NETWORK, SampleTopologies.YAML, FLOW_KEYS), random);
    survives(
        network,
        () -> NetworkFile.parse(network.content(), InputLimits.FILES).network().linkIds(),
        id -> !id.isEmpty());
    InputBytes round = damaged(List.of(EXPORTED_ROUND), random);
    survives(
        round,
        () -> {
          NumberedRound read =
              NumberedRound.parse(
                  round.content(), Network.builder().build(), true, InputLimits.FILES);
          return read.named().mapToObj(read::rate).toList();
        },
        rate -> rate >= 0);
  }

  @Tag("long")
  @Property(tries = 1, seed = "9", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void allReadersForAWhile(@ForAll long firstSeed) {
    List<LongConsumer> readers =
        List.of(this::networksAndTopologies, this::flows, this::logs, this::requestBodies);
    for (long seed = firstSeed; seed != firstSeed + FUZZING_SEEDS; seed++) {
      long tried = seed;
      assertTimeoutPreemptively(
          HANG, () -> readers.forEach(reader -> reader.accept(tried)), "seed " + tried);
    }
  }

  private interface Reading<T> {
    List<T> get() throws IOException;
  }

  private static <T> void survives(InputBytes input, Reading<T> reading, Predicate<T> isSound) {
    try {
      assertThat(reading.get().stream().allMatch(isSound))
          .as(() -> new String(input.content(), UTF_8))
          .isTrue();
    } catch (BadInputException e) {
      assertThat(e.getMessage()).as("a cause and a cure").contains("; ");
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw new AssertionError(new String(input.content(), UTF_8), e);
    }
  }

  private static InputBytes damaged(List<String> samples, SplittableRandom random) {
    StringBuilder text = new StringBuilder(pick(samples, random));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int start = random.nextInt(text.length());
      int end = Math.min(text.length(), start + random.nextInt(12));
      String fragment = random.nextInt(20) == 0 ? " " : pick(FRAGMENTS, random);
      switch (random.nextInt(10)) {
        case 0 -> text.setLength(start);
        case 1, 2 -> text.delete(start, end);
        case 3 -> text.insert(random.nextInt(text.length()), text.substring(start, end));
        case 4, 5 -> text.replace(start, end, fragment);
        case 6 -> text.replace(0, start, pick(samples, random));
        // Long runs find recursion without a bound, and patterns that backtrack.
        case 7 ->
            text.insert(
                start,
                (random.nextBoolean() ? fragment : text.substring(start, end))
                    .repeat(random.nextInt(30) == 0 ? 10_000 : 3));
        default -> text.insert(start, fragment);
      }
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    if (bytes.length > 0 && random.nextInt(8) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return new InputBytes("damaged", bytes);
  }

  private static String pick(List<String> texts, SplittableRandom random) {
    return texts.get(random.nextInt(texts.size()));
  }

  private static List<String> texts(String... folders) {
    List<String> texts = new ArrayList<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.list(SampleTopologies.FILES.resolve(folder))) {
        for (Path file : files.filter(path -> !path.toString().endsWith(".py")).sorted().toList()) {
          texts.add(Files.readString(file));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return texts;
  }
}
