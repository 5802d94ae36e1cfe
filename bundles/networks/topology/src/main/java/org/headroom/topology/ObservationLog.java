package org.headroom.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.common.Plurals;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;

/** Whole logs of rounds, as JSON Lines or as CSV. */
public final class ObservationLog {
  private final Network fileNetwork;
  private final List<Observation> observations = new ArrayList<>();
  private final Map<String, Double> lastReported = new HashMap<>();
  private Changes changes = new Changes(List.of(), Map.of(), Map.of());
  private Network network;
  private long missingReports;

  /** How the flows of a round differ from those of the file. */
  private record Changes(
      List<String> left, Map<String, List<String>> routes, Map<String, Utility> utilities) {}

  private ObservationLog(Network fileNetwork) {
    this.fileNetwork = fileNetwork;
    this.network = fileNetwork;
  }

  /**
   * Reads a log, whose format is told by its content. A flow that a round does not name did not
   * report: it counts at the rate that it last reported, or else at 0.
   */
  public static List<Observation> read(InputBytes input, NetworkFile file, Consumer<String> notes) {
    ObservationLog log = new ObservationLog(file.network());
    RateParser parser = new RateParser(file.units());
    Consumer<String> named = note -> notes.accept(input.name() + ": " + note);
    return input.parse(
        "a log in JSON Lines, or CSV with the header round,flow,rate,congested",
        named,
        text -> {
          if (text.isJson()) {
            JsonCursor.requireAnyKey(text, List.of("rates", "congested", "round"));
            JsonCursor.readWhole(
                text, in -> RoundsJson.readAll(in, file.network(), parser, log::add));
          } else {
            RoundsCsv.read(text, file.network(), parser, named).forEach(log::add);
          }
          if (file.units() && parser.sawBare()) {
            named.accept("the network's rates have units, so bare numbers are read as bit/s");
          }
          if (log.missingReports > 0) {
            named.accept(
                Plurals.count(log.missingReports, "report")
                    + " missing: such a flow gives no signal, and counts at its last reported rate, or else 0");
          }
          return log.observations;
        });
  }

  private void add(NumberedRound round) {
    List<String> left = round.left.stream().mapToObj(round::id).toList();
    Changes now = new Changes(left, round.routes, round.utilities);
    if (!now.equals(changes)) {
      changes = now;
      network = changedNetwork();
      left.forEach(lastReported::remove);
    }
    round.missingFrom(network).stream()
        .filter(id -> !round.left.get(round.find(id)))
        .forEach(id -> requireFlow(network, id));
    int[] numbers = IntStream.range(0, network.flowCount()).map(round.numbersOf(network)).toArray();
    double[] rates = new double[numbers.length];
    for (int flow = 0; flow < rates.length; flow++) {
      String id = network.flowIds().get(flow);
      boolean named = round.names(numbers[flow]);
      rates[flow] = named ? round.rate(numbers[flow]) : lastReported.getOrDefault(id, 0.0);
      missingReports += named ? 0 : 1;
      if (round.signal(numbers[flow]) != Signal.UNKNOWN) {
        lastReported.put(id, rates[flow]);
      }
    }
    Observation seen =
        Observation.of(network, Values.of(rates), flow -> round.signal(numbers[flow]))
            .withFacts(flow -> round.facts(numbers[flow]));
    Values grants =
        Values.tabulate(rates.length, flow -> round.granted(numbers[flow], rates[flow]));
    observations.add(round.hasGrants() ? seen.withGranted(grants) : seen);
  }

  private Network changedNetwork() {
    Set<String> ids = new LinkedHashSet<>(fileNetwork.flowIds());
    ids.addAll(changes.routes().keySet());
    Stream.concat(changes.left().stream(), changes.utilities().keySet().stream())
        .filter(id -> !ids.contains(id))
        .forEach(id -> requireFlow(fileNetwork, id));
    changes.left().forEach(ids::remove);
    NetworkBuilder builder = fileNetwork.linksBuilder();
    for (String id : ids) {
      int filed = fileNetwork.flow(id);
      List<String> route = changes.routes().getOrDefault(id, RoundWriter.route(fileNetwork, filed));
      Utility utility =
          changes.utilities().getOrDefault(id, RoundWriter.utility(fileNetwork, filed));
      builder.flow(id, utility, route);
    }
    return builder.build();
  }

  static int requireFlow(Network network, String id) {
    int flow = network.flow(id);
    if (flow < 0) {
      throw ErrorPhrases.unknown(
          "flow", id, network.flowIds(), "add it to the network or correct the id");
    }
    return flow;
  }
}
