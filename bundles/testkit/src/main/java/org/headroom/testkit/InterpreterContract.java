package org.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.Interpretation;
import org.headroom.api.LinkReading;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** What every {@link Interpreter} must do. */
@ConsumerType
public abstract class InterpreterContract extends ServiceContract<Interpreter.Factory> {
  private final Network network = Samples.network(6, 36, 1);
  private final Knowledge priors = Samples.priors(network);

  /** Each flow that signals has got nine tenths of its grant. */
  private final List<Observation> log =
      Samples.log(network, Samples.capacities(network, 2), 12, 3).stream()
          .map(
              round ->
                  round.withGranted(
                      Values.tabulate(
                          network.flowCount(),
                          flow ->
                              round.rates().get(flow)
                                  / (round.signal(flow) == Signal.CONGESTED ? 0.9 : 1))))
          .toList();

  protected InterpreterContract() {}

  @Test
  void readsTheLoadsOfARoundInWhichAllFlowsGotTheirGrants() {
    Values rates = log.get(0).rates();
    Observation calm = Observation.of(network, rates, flow -> Signal.CLEAR).withGranted(rates);
    Interpretation meaning = factory().create(context(), priors).interpret(calm);
    assertEquals(network.flowIds(), meaning.reports().network().flowIds());
    Checks.close("the loads", calm.loads(), carried(meaning.links()), tolerance());
  }

  @Test
  void goesOnFromWhatItSaved() {
    Interpreter first = factory().create(context(), priors);
    List<Observation> early = log.subList(0, 8);
    follow(first, early);
    Knowledge left = new Knowledge(Samples.CURVE, priors.priors(), priors.beliefs(), early);
    Interpreter second = factory().create(context().withSaved(first.save()), left);
    assertEquals(follow(first, log.subList(8, 12)), follow(second, log.subList(8, 12)));
  }

  @Test
  void startsAfreshFromBytesThatItCannotUse() {
    Knowledge left = new Knowledge(Samples.CURVE, priors.priors(), priors.beliefs(), log);
    for (byte[] foreign : FOREIGN_STATES) {
      assertEquals(
          follow(factory().create(context(), left), log),
          follow(factory().create(context().withSaved(foreign), left), log));
    }
  }

  @TestFactory
  Stream<DynamicTest> partsReadWhatTheWholeReads() {
    List<LinkReading> whole = follow(factory().create(context(), priors), log);
    return overParts(
        network,
        part -> {
          Interpreter own = factory().create(context(), part.cut(priors));
          List<LinkReading> read = follow(own, log.stream().map(part::cut).toList());
          Checks.close("the loads", carried(part.links(whole)), carried(read), tolerance());
        });
  }

  /** The readings of the last round. */
  private static List<LinkReading> follow(Interpreter interpreter, List<Observation> rounds) {
    List<LinkReading> links = List.of();
    for (Observation round : rounds) {
      links = interpreter.interpret(round).links();
    }
    return links;
  }

  private static Values carried(List<LinkReading> links) {
    return Values.tabulate(links.size(), link -> links.get(link).carried());
  }
}
