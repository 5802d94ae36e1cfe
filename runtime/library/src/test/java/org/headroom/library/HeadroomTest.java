package org.headroom.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Policy;
import org.headroom.library.internal.LibraryCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadroomTest {
  private static final Network LINK =
      Network.builder().link("a").flow("x", Utility.log(2), 0).flow("y", Utility.log(1), 0).build();
  private static final List<Estimate> GUESS = List.of(new Estimate(100, 34));
  private static final Headroom SMALL =
      Headroom.create()
          .with("links", 4)
          .with("flows", 20)
          .with("hops", 2)
          .with("rounds", 6)
          .with("runs", 2);

  @interface Share {
    double share() default 1;
  }

  private static final Policy.Factory SHARE =
      context -> {
        double share = context.settings(Share.class).share();
        return now -> {
          context.record("round", now.round());
          return now.aim(link -> share * now.belief(link).mean());
        };
      };

  @TempDir Path folder;

  @Test
  void aLinkIsSharedByWeight() {
    assertThat(Headroom.create().solve(LINK, Values.of(9)).allocation().rates().toArray())
        .containsExactly(new double[] {6, 3}, within(1e-4));
    assertThatThrownBy(() -> Headroom.create().solve(LINK, Values.of(9, 9)))
        .hasMessageContaining("one for each link");
    assertThatThrownBy(() -> Headroom.create().solve(LINK, Values.of(Double.NaN)))
        .hasMessageContaining("capacity of link 'a' is NaN");
  }

  @Test
  void aControllerLearnsACapacityAndKeepsItWhenFlowsChange() {
    RateController controller = Headroom.create().control(LINK, GUESS);
    while (controller.round() < 40) {
      Values rates = controller.allocation().rates();
      Signal signal = LINK.loads(rates).get(0) > 0.95 * 60 ? Signal.CONGESTED : Signal.CLEAR;
      controller.observe(Observation.of(LINK, rates, flow -> signal));
    }
    assertThat(controller.beliefs().get(0).mean()).isCloseTo(60, within(3.0));
    Network alone = Network.builder().link("a").flow("z", Utility.log(1), 0).build();
    assertThat(controller.changeNetwork(alone, GUESS).rates().get(0)).isBetween(50.0, 60.0);
    assertThat(controller.network()).isSameAs(alone);
  }

  @Test
  void servicesSeeTheFactsAndTheGrantsThatCameWithARound() {
    List<Observation> seen = new ArrayList<>();
    Policy.Factory watcher =
        context ->
            now -> {
              seen.addAll(now.knowledge().recent());
              return now.aim(link -> 30);
            };
    RateController controller =
        Headroom.create()
            .withPolicy("watcher", watcher)
            .with("policy", "watcher")
            .control(LINK, GUESS);
    Facts facts = Facts.NONE.withSent(3).withBacklogged(true);
    controller.observe(
        Observation.of(LINK, Values.of(1, 2), flow -> Signal.CLEAR)
            .withFacts(flow -> facts)
            .withGranted(Values.of(7, 8)));
    assertThat(seen.get(0).granted()).isEqualTo(Values.of(7, 8));
    assertThat(seen.get(0).facts(1)).isEqualTo(facts);
  }

  @Test
  void aPolicyObjectMeetsTheSameDrawsAndTakesSettings() {
    Comparison result =
        SMALL
            .withPolicy("mine", SHARE)
            .with("inference", "ep")
            .compare("greedy", "mine", "mine:share=0.5");
    assertThat(result.policies()).containsExactly("greedy", "mine", "mine:share=0.5");
    assertThat(result.series("mine", "eUsers"))
        .hasSize(2)
        .isEqualTo(result.series("greedy", "eUsers"));
    assertThat(result.mean("mine:share=0.5", "utilityGap"))
        .isGreaterThan(result.mean("mine", "utilityGap"));
    assertThat(result.series("mine", "recorded.policy.round"))
        .containsOnly(Values.of(0, 1, 2, 3, 4, 5));
    assertThat(result.mean("mine", "recorded.policy.round")).isEqualTo(2.5);
    assertThat(result.mean("greedy", "recorded.policy.round")).isNaN();
    assertThatThrownBy(() -> result.mean("mine", "utilitygap"))
        .hasMessageContaining("'utilityGap'?");
    assertThatThrownBy(() -> SMALL.compare("mine")).hasMessageContaining("no policy 'mine'");
  }

  @Test
  void theBestIsNamedAsItWasGiven() {
    Headroom both = SMALL.withPolicy("mine", SHARE).with("inference", "ep").with("runs", 5);
    assertThat(both.compare("mine:share=0.01", "mine:share=0.1").best()).contains("mine:share=0.1");
    assertThat(both.compare("mine", "greedy").best()).isEmpty();
  }

  @Test
  void aSeedFixesARandomInferenceWhateverTheThreads() {
    Headroom random =
        SMALL
            .withService(
                "random",
                Inference.Factory.class,
                (context, start) -> {
                  SplittableRandom draws = new SplittableRandom(context.seed());
                  return fresh -> {
                    context.record("draw", draws.nextDouble());
                    return start.beliefs();
                  };
                })
            .with("inference", "random")
            .with("policy", "greedy");
    List<List<Values>> draws =
        Stream.of(random.with("threads", 1), random.with("threads", 2), random.with("seed", 2))
            .map(headroom -> headroom.compare().series("greedy", "recorded.inference.draw"))
            .toList();
    assertThat(draws.get(0))
        .doesNotHaveDuplicates()
        .isEqualTo(draws.get(1))
        .isNotEqualTo(draws.get(2));
  }

  @Test
  void aFailingPolicyIsNamedWithItsOwnExceptionAndLeavesNoThread() throws InterruptedException {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    RuntimeException own = new ArithmeticException("mine");
    Headroom failing =
        SMALL
            .with("policy", "bad")
            .withPolicy(
                "bad",
                context ->
                    now -> {
                      threads.add(Thread.currentThread());
                      throw own;
                    });
    assertThatThrownBy(failing::compare)
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasMessageContaining("policy bad threw")
        .cause()
        .isSameAs(own);
    for (Thread thread : threads) {
      // It ends just after its last run. One left in a pool would wait a minute for more.
      thread.join(30_000);
    }
    assertThat(threads).isNotEmpty().noneMatch(Thread::isAlive);
    assertThatThrownBy(() -> failing.control(LINK, GUESS)).cause().isSameAs(own);
  }

  @Test
  void anInterruptEndsTheRunsUnderWay() throws InterruptedException {
    Thread caller = Thread.currentThread();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Headroom endless =
        SMALL
            .with("rounds", 1_000_000)
            .with("threads", 1)
            .withPolicy(
                "mine",
                context -> {
                  threads.add(Thread.currentThread());
                  caller.interrupt();
                  return SHARE.create(context);
                });
    assertThatThrownBy(() -> endless.compare("mine")).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    for (Thread thread : threads) {
      thread.join(60_000);
    }
    assertThat(threads).hasSize(1).noneMatch(Thread::isAlive);
  }

  @ParameterizedTest
  @CsvSource({
    "run, 3, did you mean 'runs'",
    "runs, 0, from 1 to",
    "policy, gredy, did you mean 'greedy'",
    "policy.rsk, 1, did you mean 'risk'",
    "miss, 2, up to 1",
    "feedback, spars, did you mean 'sparse'",
    "directed, true, needs a network file"
  })
  void aMistakeSaysItsCure(String key, String value, String cure) {
    assertThatThrownBy(() -> SMALL.with("policy", "risk").with(key, value).compare())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void aTopologyIsReadAsTheSettingsSay() throws IOException {
    Path file = Files.writeString(folder.resolve("edges.txt"), "a b 1 30\nb c 2 40\n");
    Headroom reader = Headroom.create().with("columns", "weight, capacity").with("flows", 2);
    assertThat(reader.read(file).capacities()).isEqualTo(Values.of(30, 40));
    assertThat(reader.with("duplex", true).read(file).network().linkCount()).isEqualTo(4);
    assertThat(reader.with("duplex", true).with("directed", true).read(file).network().linkCount())
        .isEqualTo(2);
    assertThatThrownBy(() -> reader.with("directed", true).with("undirected", true).read(file))
        .hasMessageContaining("contradict");
    assertThatThrownBy(() -> reader.read(file).priors())
        .hasMessageContainingAll("edges.txt", "no prior");
    assertThatThrownBy(() -> reader.read(folder.resolve("none.json")))
        .isInstanceOfAny(IOException.class, BadInputException.class)
        .hasMessageContaining("none.json");
  }

  @Test
  void everyServiceOfTheCheckoutIsBuiltIn() throws IOException {
    Pattern provides = Pattern.compile("(?m)^@Provides\\(\\s*name = \"([^\"]+)\"");
    List<String> names = new ArrayList<>();
    Path services = Path.of(System.getProperty("headroom.root"), "bundles/services");
    try (Stream<Path> files = Files.walk(services)) {
      // Readers serve the proxy, which the library lacks.
      for (Path file :
          files
              .filter(path -> path.toString().matches(".*src.main.*(?<!Reader)\\.java"))
              .toList()) {
        provides
            .matcher(Files.readString(file))
            .results()
            .forEach(found -> names.add(found.group(1)));
      }
    }
    assertThat(
            Stream.of(ServiceKind.values())
                .flatMap(kind -> LibraryCatalog.BUILT_IN.descriptors(kind).stream()))
        .extracting(ServiceDescriptor::name)
        .containsExactlyInAnyOrderElementsOf(names);
  }
}
