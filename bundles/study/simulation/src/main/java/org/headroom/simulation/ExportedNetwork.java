package org.headroom.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Finding;
import org.headroom.api.service.FoundLink;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.Findings;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoices;
import org.headroom.topology.InputBytes;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.MapLayout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.ObservationLog;

/**
 * A live network as its export shows it. Each run draws the capacities from what the export's own
 * services learn from its rounds, so the spread of the results includes what is still unknown.
 */
public final class ExportedNetwork implements NetworkSource {
  /** A demand cannot be 0, so an idle flow wants this share of the smallest link. */
  private static final double IDLE = 1e-6;

  /** A flow that passed a limit by less than this was under it before the limit was found. */
  private static final double NOISE = 1.1;

  private final NetworkFile file;
  private final List<Observation> log;
  private final List<Belief> beliefs;
  private final List<Map<String, Double>> limits = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public ExportedNetwork(NetworkSource source, InputBytes rounds, ServiceCatalog catalog) {
    NetworkFile given = source.file(0).withoutCapacities();
    ServiceChoices services = ServiceChoices.parse(given.serving().services()).learning();
    log = read(source, rounds, notes::add);
    Network all = log.get(0).network();
    try (ServiceSupervisor supervisor = ServiceSupervisor.strict(catalog)) {
      ControllerSetup setup =
          new ControllerSetup(all, given.priors(), services, 1, ControllerSetup.CONVERGE);
      Controller controller = Controller.start(supervisor, setup);
      for (int round = 0; round < log.size(); round++) {
        Network next = log.get(Math.min(round + 1, log.size() - 1)).network();
        controller.observe(log.get(round), next);
        Map<String, Double> found = new HashMap<>();
        Findings.of(controller.latestState()).interpreted().stream()
            .filter(finding -> finding.type() == Finding.Type.LIMITED)
            .forEach(finding -> found.put(finding.id(), finding.rate()));
        limits.add(found);
        if (next != log.get(round).network()) {
          all = all.plus(next.without(Set.copyOf(all.flowIds())));
        }
      }
      controller.reshape(all, given.priors());
      beliefs = controller.latestState().learnt().beliefs();
      file = withFoundLinks(given, controller.latestState());
    }
    for (int round = log.size() - 2; round >= 0; round--) {
      Observation seen = log.get(round);
      for (Map.Entry<String, Double> limit : limits.get(round + 1).entrySet()) {
        int flow = seen.network().flow(limit.getKey());
        if (flow >= 0 && seen.rates().get(flow) <= NOISE * limit.getValue()) {
          limits.get(round).putIfAbsent(limit.getKey(), limit.getValue());
        }
      }
    }
  }

  /** Arms are told of the links that were found, with the priors that those started from. */
  private static NetworkFile withFoundLinks(NetworkFile given, ControllerSnapshot state) {
    List<LinkSpec> links = new ArrayList<>(given.links());
    for (FoundLink link : state.learnt().foundLinks()) {
      links.add(new LinkSpec(null, new Estimate(link.prior().mean(), link.prior().sd())));
    }
    MapLayout layout = links.size() == given.links().size() ? given.layout() : MapLayout.NONE;
    return new NetworkFile(
        state.mappedNetwork(), links, layout, given.units(), given.serving(), "");
  }

  /** The rounds of an export; there is at least one. */
  public static List<Observation> read(
      NetworkSource source, InputBytes rounds, Consumer<String> notes) {
    List<Observation> log = ObservationLog.read(rounds, source.file(0), notes);
    if (log.isEmpty() || !log.stream().allMatch(Observation::hasGrants)) {
      throw new BadInputException(
          rounds.name()
              + ": a replay needs rounds that say what was granted; export them from a server, as docs/http.md shows");
    }
    return log;
  }

  @Override
  public NetworkFile file(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<LinkSpec> links = new ArrayList<>();
    for (LinkSpec link : file.links()) {
      double capacity = beliefs.get(links.size()).quantile(random.nextDouble(Double.MIN_NORMAL, 1));
      links.add(new LinkSpec(capacity, link.prior()));
    }
    return file.withLinks(links);
  }

  /** The most that each flow could use in a round. After the last round comes the first. */
  Values demands(long round) {
    int index = (int) (round % log.size());
    double idle = IDLE * beliefs.stream().mapToDouble(Belief::mean).min().orElseThrow();
    List<String> ids = file.network().flowIds();
    return Values.tabulate(ids.size(), flow -> Math.max(idle, demand(index, ids.get(flow))));
  }

  private double demand(int round, String id) {
    Observation seen = log.get(round);
    int flow = seen.network().flow(id);
    if (flow < 0) {
      return 0;
    }
    return seen.facts(flow).backlogged().orElse(true)
        ? limits.get(round).getOrDefault(id, Double.POSITIVE_INFINITY)
        : seen.facts(flow).sent().orElse(seen.rates().get(flow));
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
