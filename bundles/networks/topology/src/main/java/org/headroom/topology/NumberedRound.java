package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.badInput;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.headroom.api.BadInputException;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.text.DecodedText;
import org.headroom.text.IdIndex;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;

/**
 * One round of a log or a request, in arrays by flow number, since maps by id would cost more than
 * the rest of a large round. Flows are numbered as in the network that it was read for; those that
 * the network lacks get the numbers after.
 */
public final class NumberedRound {
  // The readers of JSON and CSV fill these in, by the numbers that they get from flow(id).
  final BitSet reported = new BitSet();
  final BitSet congested = new BitSet();
  final BitSet assumed = new BitSet();
  final BitSet left = new BitSet();
  final IntDoubleHashMap grants = new IntDoubleHashMap();
  OptionalLong number = OptionalLong.empty();

  /** Whether a flow which reported had no more to send, unless it is named as backlogged. */
  boolean listsBacklog;

  /** Of flows that the network lacks, or that had another in this round. */
  final Map<String, List<String>> routes = new LinkedHashMap<>();

  final Map<String, Utility> utilities = new HashMap<>();

  private final Network network;
  private final IdIndex otherIds = new IdIndex("flow");
  private final IntObjectHashMap<Facts> facts = new IntObjectHashMap<>();
  private double[] rates;
  private int next;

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
    DecodedText text = DecodedText.decode(content, limits.bytes(), "a round in JSON", note -> {});
    NumberedRound round = new NumberedRound(network);
    JsonCursor.readWhole(
        text, in -> new RoundsJson(in, new RateParser(units), limits, round).read());
    return round;
  }

  /** The round that it answers, if it says. */
  public OptionalLong number() {
    return number;
  }

  public boolean hasRoutes() {
    return !routes.isEmpty() || !utilities.isEmpty();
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
        .filter(flow -> names(flow) || granted(flow, -1) >= 0)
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

  /** None for -1. */
  public Facts facts(int flow) {
    Facts said = facts.getIfAbsent(flow, () -> Facts.NONE);
    return listsBacklog && signal(flow) != Signal.UNKNOWN && said.backlogged().isEmpty()
        ? said.withBacklogged(false)
        : said;
  }

  public boolean hasGrants() {
    return grants.notEmpty();
  }

  /** What it says that a flow was granted; it says nothing for -1. */
  public double granted(int flow, double otherwise) {
    return grants.getIfAbsent(flow, otherwise);
  }

  private int size() {
    return network.flowCount() + otherIds.ids().size();
  }

  void addFacts(String id, UnaryOperator<Facts> addition) {
    int flow = flow(id);
    facts.put(flow, addition.apply(facts(flow)));
  }

  /** Refuses a round whose parts contradict each other. */
  void check() {
    for (int flow = 0; flow < size(); flow++) {
      boolean hasRate = reported.get(flow) || assumed.get(flow);
      if (congested.get(flow) && !reported.get(flow)) {
        throw refusal(flow, "is congested but has no rate; add it to 'rates' or correct the id");
      }
      if ((reported.get(flow) && assumed.get(flow)) || (hasRate && left.get(flow))) {
        throw refusal(flow, "is in more than one of 'rates', 'assumed' and 'left'; keep one");
      }
      if (!hasRate && !facts(flow).equals(Facts.NONE)) {
        throw refusal(flow, "has facts but no rate; add it to 'rates' or correct the id");
      }
    }
  }

  private BadInputException refusal(int flow, String why) {
    return badInput("flow '%s' %s", id(flow), why);
  }

  /** Adds a flow to those that reported, or to those whose rate is assumed. */
  void addRate(BitSet part, String id, double rate) {
    int flow = flow(id);
    if (part.get(flow)) {
      throw refusal(flow, "has two rates in one round; keep one");
    }
    part.set(flow);
    rates[flow] = rate;
  }

  /** The number of a flow, which is added if it is new. */
  int flow(String id) {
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
