package org.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Mapper;
import org.headroom.api.service.Shortfalls;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;

/** What every {@link Mapper} must do. */
@ConsumerType
public abstract class MapperContract extends ServiceContract<Mapper.Factory> {
  private final Network network = Samples.network(6, 36, 1);
  private final List<Belief> beliefs = Samples.priors(network).beliefs();
  private final Observation calm =
      Observation.of(network, Values.tabulate(36, flow -> 1), flow -> Signal.CLEAR);

  protected MapperContract() {}

  @Test
  void findsNothingWhereNoFlowFallsShort() {
    Mapper mapper = factory().create(context());
    assertEquals(List.of(), mapper.revise(Shortfalls.none(calm), List.of(), beliefs));
  }

  @Test
  void startsAfreshFromBytesThatItCannotUse() {
    for (byte[] foreign : FOREIGN_STATES) {
      Mapper mapper = factory().create(context().withSaved(foreign));
      assertEquals(List.of(), mapper.revise(Shortfalls.none(calm), List.of(), beliefs));
    }
  }
}
