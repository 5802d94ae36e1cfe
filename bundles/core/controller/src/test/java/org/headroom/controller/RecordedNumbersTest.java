package org.headroom.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Policy;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.Test;

class RecordedNumbersTest {
  private final FakeCatalog catalog = new FakeCatalog();
  private final ServiceSupervisor supervisor = ServiceSupervisor.strict(catalog);

  @Test
  void theLastNumberStaysAndALinkMayBeLeftOut() throws IOException {
    start(
        (context, round) -> {
          context.record("whole", 1);
          context.record("whole", 2);
          context.record("some", 1, -7);
          context.record("all", 0, 10);
          context.record("all", 1, 20);
          context.record("both", 0, 10);
          context.record("both", 99);
        });
    RecordedNumbers numbers = supervisor.recorded().take();
    assertThat(numbers.names())
        .containsExactly("policy.all", "policy.both", "policy.some", "policy.whole");
    assertThat(numbers.names().stream().map(numbers::get)).containsExactly(15.0, 99.0, -7.0, 2.0);
    assertThat(numbers.forLinks()).containsEntry("policy.some", Values.of(Double.NaN, -7));
    assertThat(supervisor.recorded().take()).isEqualTo(RecordedNumbers.NONE);

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    numbers.write(new DataOutputStream(bytes));
    assertThat(
            RecordedNumbers.read(
                new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()))))
        .isEqualTo(numbers);
  }

  @Test
  void aSeventeenthNameIsRefused() {
    Controller controller = start((context, round) -> context.record("n" + round, 0));
    for (int round = 1; round < 16; round++) {
      controller.observe(FakeCatalog.congested(controller));
    }
    assertThatThrownBy(() -> controller.observe(FakeCatalog.congested(controller)))
        .isInstanceOf(ServiceFault.class)
        .hasMessageContainingAll("policy greedy", "'n16'", "limit of 16 names");
  }

  @Test
  void aLinkThatDoesNotExistIsRefused() {
    for (int link : new int[] {-1, 2, Integer.MAX_VALUE}) {
      assertThatThrownBy(() -> start((context, round) -> context.record("x", link, 0)))
          .hasMessageContainingAll("'policy.x' is for link " + link, "from 0 to 1");
    }
  }

  @Test
  void aSeedFollowsTheRunAndTheKindAndOutlastsARestart() {
    List<Long> seeds = new ArrayList<>();
    catalog.put(
        ServiceKind.INFERENCE,
        "halving",
        (Inference.Factory)
            (context, start) -> {
              seeds.add(context.seed());
              return new FakeCatalog.Halving(context, start);
            });
    Controller first = start((context, round) -> seeds.add(context.seed()));
    Controller.resume(ServiceSupervisor.strict(catalog), first.snapshot());
    Controller.start(
        ServiceSupervisor.strict(catalog),
        new ControllerSetup(
            FakeCatalog.NETWORK, FakeCatalog.ESTIMATES, ServiceChoices.DEFAULTS, 2, 0));
    // The inference and the policy; the inference resumed; both under another seed.
    assertThat(seeds).hasSize(5);
    assertThat(seeds.remove(2)).isEqualTo(seeds.get(0));
    assertThat(seeds).doesNotHaveDuplicates();
  }

  private Controller start(BiConsumer<Context, Long> eachPlan) {
    catalog.put(
        ServiceKind.POLICY,
        "greedy",
        (Policy.Factory)
            context ->
                now -> {
                  eachPlan.accept(context, now.round());
                  return now.aim(link -> 1);
                });
    return Controller.start(supervisor, FakeCatalog.setup(ServiceChoices.DEFAULTS));
  }
}
