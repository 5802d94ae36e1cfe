package org.headroom.api;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One round as the flows saw it (the paper's D): the rate of each, and what each said. */
public final class Observation {
  private static final Signal[] SIGNALS = Signal.values();

  private final Network network;
  private final Values rates;
  private final @Nullable Values granted;
  private final Values loads;
  private final byte[] signals;
  private final FactTable facts;
  private final @Nullable Interpretation interpretation;

  private Observation(
      Network network,
      Values rates,
      @Nullable Values granted,
      Values loads,
      byte[] signals,
      FactTable facts,
      @Nullable Interpretation interpretation) {
    this.network = network;
    this.rates = rates;
    this.granted = granted;
    this.loads = loads;
    this.signals = signals;
    this.facts = facts;
    this.interpretation = interpretation;
  }

  /**
   * Checks and collects a round.
   *
   * @param rates as {@link #rates}; for a flow that did not report, the best guess
   * @param signal what the flow with each number said
   */
  public static Observation of(Network network, Values rates, IntFunction<Signal> signal) {
    if (rates.size() != network.flowCount()) {
      throw new BadInputException(
          "there are %d rates for %d flows; give one each"
              .formatted(rates.size(), network.flowCount()));
    }
    byte[] signals = new byte[rates.size()];
    for (int flow = 0; flow < signals.length; flow++) {
      double rate = rates.get(flow);
      if (!(rate >= 0 && Double.isFinite(rate))) {
        throw new BadInputException(
            "the rate of flow '%s' is %s; give a finite number of 0 or more"
                .formatted(network.flowIds().get(flow), rate));
      }
      signals[flow] = code(signal.apply(flow));
    }
    return new Observation(
        network, rates, null, network.loads(rates), signals, FactTable.EMPTY, null);
  }

  /** This round, with what each flow had been granted for it. */
  public Observation withGranted(Values grants) {
    if (grants.size() != rates.size()) {
      throw new BadInputException(
          "there are %d grants for %d flows; give one each".formatted(grants.size(), rates.size()));
    }
    return new Observation(
        network, rates, grants.equals(rates) ? rates : grants, loads, signals, facts, null);
  }

  /** This round, with what the flow of each number knows beside its rate and its signal. */
  public Observation withFacts(IntFunction<Facts> factsOf) {
    FactTable table = new FactTable(signals.length, factsOf);
    return new Observation(network, rates, granted, loads, signals, table, null);
  }

  /** This round, with what an interpreter has made of it. */
  public Observation withInterpretation(Interpretation meaning) {
    return new Observation(network, rates, granted, loads, signals, facts, meaning);
  }

  @SuppressWarnings("EnumOrdinal") // The code never leaves this object.
  private static byte code(Signal signal) {
    return (byte) signal.ordinal();
  }

  /** The network of that round. Its flows may differ from today's; its links do not. */
  public Network network() {
    return network;
  }

  /**
   * What each flow reported: what got through if it can tell, and else what it sent. A flow that
   * also gives {@link Facts#sent} has said that this is what got through.
   */
  public Values rates() {
    return rates;
  }

  /** What each flow had been granted; where that is not known, its reported rate. */
  public Values granted() {
    return granted == null ? rates : granted;
  }

  /** Whether the grants are known. A controller adds its own to a round that has none. */
  public boolean hasGrants() {
    return granted != null;
  }

  public Facts facts(int flow) {
    return facts.get(flow);
  }

  /** Whether any flow gave more than a rate and a signal. */
  public boolean hasFacts() {
    return !facts.isEmpty();
  }

  /**
   * What the reports mean. The rounds that an inference learns from have been interpreted, and so
   * has the newest that a policy sees; any other is taken {@link Interpretation#literal literally}.
   */
  public Interpretation interpretation() {
    return interpretation == null ? Interpretation.literal(this) : interpretation;
  }

  public Values loads() {
    return loads;
  }

  public Signal signal(int flow) {
    return SIGNALS[signals[flow]];
  }
}
