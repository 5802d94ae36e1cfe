package org.headroom.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Situation;

/** One member's share of a network, and the means to cut the whole network's values down to it. */
public final class Part {
  private final Exchange exchange;
  private final int number;
  private final int parts;
  private final int[] links;
  private final Network whole;
  private final Network network;

  Part(Exchange exchange, Network whole, int number, int parts) {
    this.exchange = exchange;
    this.number = number;
    this.parts = parts;
    this.whole = whole;
    this.links = IntStream.range(0, whole.linkCount()).filter(this::owns).toArray();
    this.network = cut(whole);
  }

  /** This part's links and the flows that cross them, with peers that reach the other parts. */
  public Network network() {
    return network;
  }

  /** This part's share of one value for each link of the whole network. */
  public Values links(Values byLink) {
    return Values.tabulate(links.length, link -> byLink.get(links[link]));
  }

  /** This part's share of one element for each link of the whole network. */
  public <T> List<T> links(List<T> byLink) {
    return Arrays.stream(links).mapToObj(byLink::get).toList();
  }

  /** This part's share of one value for each flow of the whole network. */
  public Values flows(Values byFlow) {
    return Values.tabulate(
        network.flowCount(), flow -> byFlow.get(whole.flow(network.flowIds().get(flow))));
  }

  /** A round as this part sees it. */
  public Observation cut(Observation seen) {
    Network then = seen.network().equals(whole) ? network : cut(seen.network());
    int[] flows = then.flowIds().stream().mapToInt(seen.network()::flow).toArray();
    Values rates = Values.tabulate(flows.length, flow -> seen.rates().get(flows[flow]));
    Observation cut =
        Observation.of(then, rates, flow -> seen.signal(flows[flow]))
            .withFacts(flow -> seen.facts(flows[flow]));
    return seen.hasGrants()
        ? cut.withGranted(Values.tabulate(flows.length, flow -> seen.granted().get(flows[flow])))
        : cut;
  }

  /** What this part knows. */
  public Knowledge cut(Knowledge known) {
    List<Observation> recent = known.recent().stream().map(this::cut).toList();
    Diagnosis all = known.diagnosis();
    Diagnosis own =
        new Diagnosis(
            all.reportsThroughput(), links(all.drift()), links(all.variation()), all.falseAlarms());
    return new Knowledge(known.curve(), links(known.priors()), links(known.beliefs()), recent, own);
  }

  /** What this part's policy is shown. */
  public Situation cut(Situation now) {
    Allocation all = now.allocation();
    Allocation own = new Allocation(flows(all.rates()), links(all.prices()), links(all.loads()));
    return new Situation(
        now.round(), network, cut(now.knowledge()), own, now.consensus(), now.seed());
  }

  /** Does the work, and waits until the other parts have done theirs. */
  <T> T inStep(Function<Part, T> work) {
    T result = work.apply(this);
    exchange.meet(number, "return", new double[0]);
    return result;
  }

  private Network cut(Network all) {
    NetworkBuilder builder = Network.builder();
    links(all.linkIds()).forEach(builder::link);
    IntStream.Builder flows = IntStream.builder();
    for (int flow = 0; flow < all.flowCount(); flow++) {
      int[] route = all.routes().row(flow).filter(this::owns).map(link -> link / parts).toArray();
      if (route.length > 0) {
        builder.flow(all.flowIds().get(flow), all.utility(flow), route);
        flows.add(flow);
      }
    }
    return builder.build(
        new ThreadPeers(exchange, all, number, parts, links, flows.build().toArray()));
  }

  private boolean owns(int link) {
    return link % parts == number;
  }
}
