package org.headroom.api;

import java.util.function.IntFunction;

/** One round as the flows saw it (the paper's D): the rate of each, and what each said. */
public final class Observation {
  private static final Signal[] SIGNALS = Signal.values();

  private final Network network;
  private final Values rates;
  private final Values granted;
  private final Values loads;
  private final byte[] signals;

  private Observation(Network network, Values rates, Values granted, Values loads, byte[] signals) {
    this.network = network;
    this.rates = rates;
    this.granted = granted;
    this.loads = loads;
    this.signals = signals;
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
    return new Observation(network, rates, rates, network.loads(rates), signals);
  }

  /** This round, with what each flow had been granted for it. */
  public Observation withGranted(Values grants) {
    if (grants.size() != rates.size()) {
      throw new BadInputException(
          "there are %d grants for %d flows; give one each".formatted(grants.size(), rates.size()));
    }
    return grants.equals(granted) ? this : new Observation(network, rates, grants, loads, signals);
  }

  @SuppressWarnings("EnumOrdinal") // The code never leaves this object.
  private static byte code(Signal signal) {
    return (byte) signal.ordinal();
  }

  /** The network of that round. Its flows may differ from today's; its links do not. */
  public Network network() {
    return network;
  }

  /** What each flow reported: what got through if it can tell, and else what it sent. */
  public Values rates() {
    return rates;
  }

  /** What each flow had been granted; where that is not known, as in a log, its reported rate. */
  public Values granted() {
    return granted;
  }

  public Values loads() {
    return loads;
  }

  public Signal signal(int flow) {
    return SIGNALS[signals[flow]];
  }
}
