package org.headroom.library.internal;

import static java.util.Objects.requireNonNull;

import java.net.URL;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.service.Provides;
import org.headroom.congestion.internal.SigmoidFactory;
import org.headroom.consensus.internal.CentralFactory;
import org.headroom.consensus.internal.NeighboursFactory;
import org.headroom.inference.adaptive.internal.AdaptiveFactory;
import org.headroom.inference.ep.internal.EpFactory;
import org.headroom.inference.grid.internal.GridFactory;
import org.headroom.interpreter.internal.BottlenecksFactory;
import org.headroom.interpreter.internal.LiteralFactory;
import org.headroom.mapper.internal.CutsFactory;
import org.headroom.mapper.internal.NoMapperFactory;
import org.headroom.policy.aimd.internal.AimdFactory;
import org.headroom.policy.greedy.internal.GreedyFactory;
import org.headroom.policy.meanfield.internal.MeanFieldFactory;
import org.headroom.policy.risk.internal.RiskFactory;
import org.headroom.policy.rule.internal.RuleFactory;
import org.headroom.policy.thompson.internal.ThompsonFactory;
import org.headroom.policy.ucb.internal.UcbFactory;
import org.headroom.prior.internal.LogNormalFactory;
import org.headroom.prior.internal.RangeFactory;
import org.headroom.registry.MetatypeDefinition;
import org.headroom.registry.ServiceKind;
import org.headroom.simulator.internal.QueueSimulator;
import org.headroom.simulator.internal.StandardSimulator;
import org.headroom.solver.internal.DualFactory;
import org.headroom.solver.internal.NewtonFactory;

/** The services of a distribution, made here as Declarative Services makes them there. */
final class BuiltInServices {
  private BuiltInServices() {}

  /** Highest rank first. */
  static List<LibraryService> all() {
    return Stream.of(
            service(new SigmoidFactory()),
            service(new CentralFactory()),
            service(new NeighboursFactory()),
            service(new BottlenecksFactory()),
            service(new LiteralFactory()),
            service(new CutsFactory()),
            service(new NoMapperFactory()),
            service(new AdaptiveFactory()),
            service(new EpFactory()),
            service(new GridFactory()),
            service(new AimdFactory()),
            service(new GreedyFactory()),
            service(new MeanFieldFactory()),
            service(new RiskFactory()),
            service(new RuleFactory()),
            service(new ThompsonFactory()),
            service(new UcbFactory()),
            service(new LogNormalFactory()),
            service(new RangeFactory()),
            service(new QueueSimulator(), "org.headroom.simulator.internal.QueueConfig"),
            service(new StandardSimulator(), "org.headroom.simulator.internal.Config"),
            service(new DualFactory()),
            service(new NewtonFactory()))
        .sorted(Comparator.comparingInt(service -> -provides(service.factory()).rank()))
        .toList();
  }

  private static LibraryService service(Object factory) {
    return service(factory, factory.getClass().getName() + "$Config");
  }

  private static LibraryService service(Object factory, String config) {
    URL file = BuiltInServices.class.getResource("/OSGI-INF/metatype/" + config + ".xml");
    return new LibraryService(
        ServiceKind.of(factory.getClass()),
        provides(factory).name(),
        factory,
        MetatypeDefinition.read(List.of(requireNonNull(file, config)), factory.getClass().getName())
            .settings(),
        true);
  }

  private static Provides provides(Object factory) {
    return requireNonNull(factory.getClass().getAnnotation(Provides.class));
  }
}
