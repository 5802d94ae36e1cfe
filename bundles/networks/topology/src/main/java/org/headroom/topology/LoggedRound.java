package org.headroom.topology;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.text.ErrorPhrases;

/**
 * One round of a log, by flow id. A flow that it does not name did not report.
 *
 * @param number the round that it answers, if it says
 * @param rates what each reporting flow sent
 * @param congested the reporting flows that saw congestion
 * @param assumed the rates taken for flows that did not report
 * @param left the flows that were not in the network, and so sent nothing
 * @param routes of flows that the network file lacks, or that had another route in this round
 */
public record LoggedRound(
    OptionalLong number,
    Map<String, Double> rates,
    Set<String> congested,
    Map<String, Double> assumed,
    Set<String> left,
    Map<String, List<String>> routes) {
  public LoggedRound {
    rates = Collections.unmodifiableMap(new LinkedHashMap<>(rates));
    congested = Collections.unmodifiableSet(new LinkedHashSet<>(congested));
    assumed = Collections.unmodifiableMap(new LinkedHashMap<>(assumed));
    left = Collections.unmodifiableSet(new LinkedHashSet<>(left));
    routes = Collections.unmodifiableMap(new LinkedHashMap<>(routes));
    for (String flow : congested) {
      requireRate(flow, rates.containsKey(flow));
    }
    for (String flow : assumed.keySet()) {
      requireOnce(flow, rates.containsKey(flow));
    }
    for (String flow : left) {
      requireOnce(flow, rates.containsKey(flow) || assumed.containsKey(flow));
    }
  }

  /** Says all of an observation. The log will be read with the network {@code fileNetwork}. */
  public static LoggedRound of(long number, Observation observation, Network fileNetwork) {
    Network network = observation.network();
    Map<String, Double> rates = new LinkedHashMap<>();
    Map<String, Double> assumed = new LinkedHashMap<>();
    Set<String> congested = new LinkedHashSet<>();
    Map<String, List<String>> routes = new LinkedHashMap<>();
    for (int flow = 0; flow < network.flowCount(); flow++) {
      String id = network.flowIds().get(flow);
      Signal signal = observation.signal(flow);
      (signal == Signal.UNKNOWN ? assumed : rates).put(id, observation.rates().get(flow));
      if (signal == Signal.CONGESTED) {
        congested.add(id);
      }
      if (fileNetwork.flow(id) < 0
          || !route(network, flow).equals(route(fileNetwork, fileNetwork.flow(id)))) {
        routes.put(id, route(network, flow));
      }
    }
    Set<String> left = new LinkedHashSet<>(fileNetwork.flowIds());
    left.removeIf(id -> network.flow(id) >= 0);
    return new LoggedRound(OptionalLong.of(number), rates, congested, assumed, left, routes);
  }

  /**
   * This round on a network that has its routes; it is bad input if it names a flow that is not
   * there.
   *
   * @param otherwise for each flow, the rate to take if the round does not name it
   */
  public Observation observe(Network network, Values otherwise) {
    double[] sent = otherwise.toArray();
    Signal[] signals = new Signal[network.flowCount()];
    Arrays.fill(signals, Signal.UNKNOWN);
    rates.forEach(
        (id, rate) -> {
          int flow = find(network, id);
          sent[flow] = rate;
          signals[flow] = congested.contains(id) ? Signal.CONGESTED : Signal.CLEAR;
        });
    assumed.forEach((id, rate) -> sent[find(network, id)] = rate);
    left.forEach(id -> sent[find(network, id)] = 0);
    return Observation.of(network, Values.of(sent), flow -> signals[flow]);
  }

  /** Writes one line of JSON Lines. */
  public void writeJson(Writer out) throws IOException {
    RoundsJson.write(this, out);
  }

  static List<String> route(Network network, int flow) {
    Incidence routes = network.routes();
    return IntStream.range(routes.start(flow), routes.end(flow))
        .mapToObj(entry -> network.linkIds().get(routes.at(entry)))
        .toList();
  }

  static int find(Network network, String id) {
    int flow = network.flow(id);
    if (flow < 0) {
      throw ErrorPhrases.unknown(
          "flow", id, network.flowIds(), "add it to the network or correct the id");
    }
    return flow;
  }

  static void requireRate(String congestedFlow, boolean hasRate) {
    if (!hasRate) {
      throw new BadInputException(
          "flow "
              + ErrorPhrases.quote(congestedFlow)
              + " is congested but has no rate; add it to 'rates' or correct the id");
    }
  }

  static void requireOnce(String flow, boolean twice) {
    if (twice) {
      throw new BadInputException(
          "flow "
              + ErrorPhrases.quote(flow)
              + " is in more than one of 'rates', 'assumed' and 'left'; keep one");
    }
  }
}
