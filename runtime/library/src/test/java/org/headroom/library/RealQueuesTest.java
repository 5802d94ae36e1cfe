package org.headroom.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.FoundLink;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.library.internal.LibraryCatalog;
import org.headroom.registry.ServiceChoices;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** The default services, with senders whose windows follow queues that outlast a round. */
class RealQueuesTest {
  @RepeatedTest(5)
  void anUnevenQueueIsNotTakenForAnotherLink(RepetitionInfo repetition) {
    NetworkBuilder line = Network.builder();
    line.link("line");
    for (int weight = 1; weight <= 3; weight++) {
      line.flow("f" + weight, Utility.log(weight), 0);
    }
    PacketWorld world =
        new PacketWorld(line.build(), new double[] {36}, repetition.getCurrentRepetition());
    world.senders.forEach(sender -> sender.roundTrip = 0.03 + 0.01 * sender.flow);
    Controller controller = start(line.build(), new Estimate(50, 50));

    for (double capacity : new double[] {36, 18, 72}) {
      world.capacities[0] = capacity;
      world.play(controller, 20);
      Values rates = world.play(controller, 20);

      for (int flow = 0; flow < 3; flow++) {
        assertThat(rates.get(flow)).isCloseTo(capacity * (flow + 1) / 6, withinPercentage(4));
      }
      assertThat(controller.snapshot().learnt().foundLinks()).isEmpty();
    }
  }

  @RepeatedTest(5)
  void linksInARowAreMeasuredAndOnlyAFlowsOwnShaperIsFound(RepetitionInfo repetition) {
    double[] capacities = {19, 29, 15, 1.4};
    PacketWorld world = new PacketWorld(row(true), capacities, repetition.getCurrentRepetition());
    world.senders.get(3).roundTrip = 0.08;
    Controller controller =
        start(row(false), new Estimate(28, 10), new Estimate(14, 5), new Estimate(23, 8));

    world.play(controller, 30);
    Values rates = world.play(controller, 20);

    Values best = Headroom.create().solve(row(true), Values.of(capacities)).allocation().rates();
    for (int flow = 0; flow < best.size(); flow++) {
      assertThat(rates.get(flow)).isCloseTo(best.get(flow), withinPercentage(8));
    }
    for (int link = 0; link < 3; link++) {
      assertThat(controller.snapshot().beliefs().get(link).quantile(0.5))
          .isCloseTo(capacities[link], withinPercentage(3));
    }
    assertThat(controller.snapshot().learnt().foundLinks())
        .extracting(FoundLink::flows)
        .containsExactly(List.of("f8"));
  }

  private static Network row(boolean withShaper) {
    int[] last = withShaper ? new int[] {0, 1, 3} : new int[] {0, 1};
    int[][] routes = {{0}, {0}, {1}, {1}, {2}, {0, 1}, {1, 2}, {0, 1, 2}, last};
    double[] weights = {1, 3, 1, 2, 1.5, 2, 1, 4, 2};
    NetworkBuilder row = Network.builder();
    for (int link = 0; link < (withShaper ? 4 : 3); link++) {
      row.link("l" + link);
    }
    for (int flow = 0; flow < routes.length; flow++) {
      row.flow("f" + flow, Utility.log(weights[flow]), routes[flow]);
    }
    return row.build();
  }

  private static Controller start(Network network, Estimate... priors) {
    return Controller.start(
        ServiceSupervisor.strict(LibraryCatalog.BUILT_IN),
        new ControllerSetup(
            network, List.of(priors), ServiceChoices.DEFAULTS, 1, ControllerSetup.CONVERGE));
  }
}
