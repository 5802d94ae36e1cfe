package org.headroom.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.common.Plurals;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;

/** Whole logs of rounds, as JSON Lines or as CSV. */
public final class ObservationLog {
  private final Network fileNetwork;
  private final List<Observation> observations = new ArrayList<>();
  private final Map<String, Double> lastReported = new HashMap<>();
  private Map<String, List<String>> routes = Map.of();
  private Network network;
  private long missingReports;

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
            RoundsJson.readAll(text, file.network(), parser, InputLimits.FILES, log::add);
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

  private void add(LoggedRound round) {
    if (!round.routes().equals(routes)) {
      network = rerouted(round.routes());
      routes = round.routes();
    }
    List<String> ids = network.flowIds();
    observations.add(
        round.observe(
            network,
            Values.tabulate(ids.size(), flow -> lastReported.getOrDefault(ids.get(flow), 0.0))));
    missingReports +=
        ids.size() - round.rates().size() - round.assumed().size() - round.left().size();
    lastReported.putAll(round.rates());
    round.left().forEach(lastReported::remove);
  }

  private Network rerouted(Map<String, List<String>> changed) {
    NetworkBuilder builder = Network.builder();
    fileNetwork.linkIds().forEach(builder::link);
    for (int flow = 0; flow < fileNetwork.flowCount(); flow++) {
      String id = fileNetwork.flowIds().get(flow);
      builder.flow(
          id,
          fileNetwork.utility(flow),
          changed.getOrDefault(id, LoggedRound.route(fileNetwork, flow)));
    }
    changed.forEach(
        (id, route) -> {
          if (fileNetwork.flow(id) < 0) {
            builder.flow(id, Utility.log(1), route);
          }
        });
    return builder.build();
  }
}
