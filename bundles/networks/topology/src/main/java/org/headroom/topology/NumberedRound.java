package org.headroom.topology;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Signal;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.IdIndex;

/**
 * What a {@link LoggedRound} says, in arrays by flow number, since maps by id would cost more than
 * the rest of a large round. Flows are numbered as in the network that it was read for; those that
 * the network lacks get the numbers after.
 */
public final class NumberedRound {
  private final Network network;
  private final IdIndex otherIds = new IdIndex("flow");
  private final BitSet reported = new BitSet();
  private final BitSet congested = new BitSet();
  private final BitSet assumed = new BitSet();
  private final BitSet left = new BitSet();
  private double[] rates;
  private int next;
  private OptionalLong number = OptionalLong.empty();
  private Map<String, List<String>> routes = Map.of();

  NumberedRound(Network network) {
    this.network = network;
    rates = new double[network.flowCount()];
  }

  /**
   * Reads one round in JSON, such as a request's body.
   *
   * @param units whether the network's rates have units; if so, bare numbers are bit/s
   */
  public static NumberedRound parse(
      byte[] content, Network network, boolean units, InputLimits limits) {
    return RoundsJson.readOne(
        DecodedText.decode(content, limits.bytes(), "a round in JSON", note -> {}),
        network,
        units,
        limits);
  }

  /** The round that it answers, if it says. */
  public OptionalLong number() {
    return number;
  }

  public boolean hasRoutes() {
    return !routes.isEmpty();
  }

  /** The flows that it gives a rate, assumes one for, or says have left. */
  public IntStream named() {
    return IntStream.range(0, size()).filter(this::names);
  }

  /** The number of a flow, or -1. */
  public int find(String id) {
    int flow = network.flow(id);
    int other = flow < 0 ? otherIds.find(id) : -1;
    return other < 0 ? flow : network.flowCount() + other;
  }

  /** Gives the number that each flow of a network has here, or -1. */
  public IntUnaryOperator numbersOf(Network flows) {
    return otherIds.ids().isEmpty()
        ? flows.flowNumbersIn(network)
        : flow -> find(flows.flowIds().get(flow));
  }

  /** The flows that it names and that a network lacks. */
  public List<String> missingFrom(Network flows) {
    int first = flows.flowIds().equals(network.flowIds()) ? network.flowCount() : 0;
    return IntStream.range(first, size())
        .filter(this::names)
        .mapToObj(this::id)
        .filter(id -> flows.flow(id) < 0)
        .toList();
  }

  public String id(int flow) {
    return flow < network.flowCount()
        ? network.flowIds().get(flow)
        : otherIds.ids().get(flow - network.flowCount());
  }

  /** False for -1. */
  public boolean names(int flow) {
    return flow >= 0 && (reported.get(flow) || assumed.get(flow) || left.get(flow));
  }

  /** Of a flow that it names: the rate reported or assumed, or 0 if the flow has left. */
  public double rate(int flow) {
    return rates[flow];
  }

  /** Unknown for a flow that did not report, and for -1. */
  public Signal signal(int flow) {
    if (flow < 0 || !reported.get(flow)) {
      return Signal.UNKNOWN;
    }
    return congested.get(flow) ? Signal.CONGESTED : Signal.CLEAR;
  }

  int size() {
    return network.flowCount() + otherIds.ids().size();
  }

  void setNumber(long round) {
    number = OptionalLong.of(round);
  }

  void setRoutes(Map<String, List<String>> byFlow) {
    routes = byFlow;
  }

  void addReported(String id, double rate) {
    addRate(reported, id, rate);
  }

  void addAssumed(String id, double rate) {
    addRate(assumed, id, rate);
  }

  void addCongested(String id) {
    congested.set(findOrAdd(id));
  }

  void addLeft(String id) {
    left.set(findOrAdd(id));
  }

  /** Refuses a round whose parts contradict each other. */
  void check() {
    congested.stream()
        .filter(flow -> !reported.get(flow))
        .forEach(flow -> LoggedRound.requireRate(id(flow), false));
    assumed.stream().forEach(flow -> LoggedRound.requireOnce(id(flow), reported.get(flow)));
    left.stream()
        .forEach(
            flow -> LoggedRound.requireOnce(id(flow), reported.get(flow) || assumed.get(flow)));
  }

  LoggedRound byId() {
    return new LoggedRound(
        number, ratesOf(reported), idsOf(congested), ratesOf(assumed), idsOf(left), routes);
  }

  private Map<String, Double> ratesOf(BitSet flows) {
    Map<String, Double> byId = new LinkedHashMap<>();
    flows.stream().forEach(flow -> byId.put(id(flow), rates[flow]));
    return byId;
  }

  private Set<String> idsOf(BitSet flows) {
    return new LinkedHashSet<>(flows.stream().mapToObj(this::id).toList());
  }

  private void addRate(BitSet part, String id, double rate) {
    int flow = findOrAdd(id);
    if (part.get(flow)) {
      throw new BadInputException(
          "flow " + ErrorPhrases.quote(id) + " has two rates in one round; keep one");
    }
    part.set(flow);
    rates[flow] = rate;
  }

  private int findOrAdd(String id) {
    // Callers tend to list flows in the order of the allocation, which spares the index.
    int flow = next < network.flowCount() && id.equals(id(next)) ? next : find(id);
    if (flow < 0) {
      flow = network.flowCount() + otherIds.add(id);
      rates = flow < rates.length ? rates : Arrays.copyOf(rates, flow + 1 + flow / 2);
    }
    next = flow + 1;
    return flow;
  }
}
