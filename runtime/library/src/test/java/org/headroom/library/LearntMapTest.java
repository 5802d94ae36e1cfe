package org.headroom.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.headroom.api.Observation;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.Findings;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.SnapshotCodec;
import org.headroom.controller.ValueCodec;
import org.headroom.library.internal.LibraryCatalog;
import org.junit.jupiter.api.Test;

/** The default services together, where the user's map is right or missing. */
class LearntMapTest {
  @Property(tries = 1, seed = "24", shrinking = ShrinkingMode.OFF)
  void sharesWellWithNoMap(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    DoubleSummaryStatistics lost = new DoubleSummaryStatistics();
    while (lost.getCount() < 30) {
      QueueWorld world = new QueueWorld(4, 10, random.split());
      Controller controller = world.startWithNoMap();
      world.play(controller, 50);
      lost.accept(world.loss(controller, 30));
    }
    assertThat(lost.getAverage()).isLessThan(0.02);
    assertThat(lost.getMax()).isLessThan(0.03);
  }

  @Test
  void inventsNothingWhereTheMapIsRightAndFlowsAreFlaky() {
    int invented = 0;
    for (int seed = 0; seed < 20; seed++) {
      QueueWorld world = new QueueWorld(4, 10, new SplittableRandom(seed));
      Arrays.fill(world.falseAlarms, 0, 3, 0.33);
      Controller controller = world.start();
      world.play(controller, 60);
      invented += controller.snapshot().learnt().foundLinks().isEmpty() ? 0 : 1;
    }
    assertThat(invented).isLessThanOrEqualTo(1);
  }

  @Test
  void inventsNothingWhereTheMapIsRightAndReportsAreNoisy() {
    int invented = 0;
    for (int seed = 0; seed < 20; seed++) {
      QueueWorld world = new QueueWorld(8, 40, new SplittableRandom(seed));
      world.noise = 0.03;
      Controller controller = world.start();
      boolean told = false;
      for (int round = 0; round < 60; round++) {
        world.play(controller);
        told |= !Findings.of(controller.snapshot()).bottlenecks().isEmpty();
      }
      invented += told ? 1 : 0;
    }
    assertThat(invented).isLessThanOrEqualTo(1);
  }

  @Test
  void namesAFlowsOwnBottleneckAndForgetsItWhenItIsGone() {
    QueueWorld world = new QueueWorld(1, 4, new SplittableRandom(1));
    world.ownLimits[2] = 0.5;
    Controller controller = world.start();
    world.play(controller, 20);
    assertThat(Findings.of(controller.snapshot()).bottlenecks())
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.flows()).containsExactly("f2");
              assertThat(found.capacity()).isCloseTo(0.5, withinPercentage(2));
            });
    world.calm();
    world.play(controller, 40);
    assertThat(controller.snapshot().learnt().foundLinks()).isEmpty();
    assertThat(world.loss(controller, 10)).isLessThan(0.02);
  }

  @Test
  void goesOnExactlyFromAStoredSnapshot() throws IOException {
    QueueWorld world = new QueueWorld(4, 10, new SplittableRandom(1));
    Controller controller = world.startWithNoMap();
    for (int round = 0; round < 30; round++) {
      Controller resumed =
          Controller.resume(
              ServiceSupervisor.strict(LibraryCatalog.BUILT_IN), stored(controller.snapshot()));
      resumed.observe(world.play(controller));
      assertThat(resumed.allocation().rates().toArray())
          .containsExactly(controller.allocation().rates().toArray());
    }
    assertThat(controller.snapshot().learnt().foundLinks()).isNotEmpty();
  }

  private static ControllerSnapshot stored(ControllerSnapshot snapshot) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deque<Observation> rounds = new ArrayDeque<>();
    SnapshotCodec.write(
        new DataOutputStream(bytes),
        snapshot,
        (out, network) -> {},
        (out, round) -> rounds.add(round),
        LearntMapTest::writeInPlace);
    return SnapshotCodec.read(
        new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())),
        in -> snapshot.setup().network(),
        in -> rounds.remove(),
        LearntMapTest::readInPlace);
  }

  private static <T> void writeInPlace(DataOutput out, T value, ValueCodec.Writer<T> writer)
      throws IOException {
    writer.write(out, value);
  }

  private static <T> T readInPlace(DataInput in, ValueCodec.Reader<T> reader) throws IOException {
    return reader.read(in);
  }
}
