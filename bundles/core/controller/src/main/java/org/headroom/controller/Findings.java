package org.headroom.controller;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Finding;
import org.headroom.api.service.FoundLink;

/**
 * What the controller has found out about a network, beside its capacities. Each map is by id, in
 * the network's order.
 *
 * @param reportsThroughput whether flows report what got through, and not what they sent
 * @param interpreted what the interpreter has found, each with a rate
 * @param bottlenecks those that the mapper has found, and has seen again since
 * @param discountedFlows the probability that a flow signals with no congestion on its route
 * @param varyingLinks how far a link's capacity strays from its usual level, as a share of it
 */
public record Findings(
    boolean reportsThroughput,
    List<Finding> interpreted,
    List<Bottleneck> bottlenecks,
    Map<String, Double> discountedFlows,
    Map<String, Double> varyingLinks) {
  /** Less variation than this is within the error of learning. */
  private static final double LEAST_VARIATION = 0.02;

  /** Flows that share a link which is not on the user's map; see {@link FoundLink}. */
  public record Bottleneck(String id, List<String> flows, double capacity, double confidence) {
    private static final int NAMED = 5;

    /** A sentence for users, given how to write the capacity. */
    public String describe(String rate) {
      int last = Math.min(NAMED, flows.size() - 1);
      String others = last < flows.size() - 1 ? flows.size() - last + " more" : flows.get(last);
      return last == 0
          ? "%s is limited to %s by something outside the network".formatted(others, rate)
          : "%s and %s share a bottleneck of about %s that the file does not name (%d%% sure)"
              .formatted(
                  String.join(", ", flows.subList(0, last)),
                  others,
                  rate,
                  (int) Math.min(99, 100 * confidence));
    }
  }

  public static Findings of(ControllerSnapshot snapshot) {
    Network network = snapshot.setup().network();
    Diagnosis diagnosis = snapshot.learnt().diagnosis();
    List<String> flows = network.flowIds();
    Values variation = diagnosis.variation();
    return new Findings(
        diagnosis.reportsThroughput(),
        snapshot.learnt().findings().stream().filter(one -> numberIn(network, one) >= 0).toList(),
        bottlenecks(snapshot),
        select(
            flows,
            flow -> diagnosis.falseAlarms().getOrDefault(flows.get(flow), 0.0),
            rate -> rate > 0),
        select(network.linkIds(), variation::get, share -> share >= LEAST_VARIATION));
  }

  private static int numberIn(Network network, Finding one) {
    return one.type() == Finding.Type.LIMITED ? network.flow(one.id()) : network.link(one.id());
  }

  private static List<Bottleneck> bottlenecks(ControllerSnapshot snapshot) {
    Network network = snapshot.setup().network();
    List<Bottleneck> sure = new ArrayList<>();
    int link = network.linkCount();
    for (FoundLink found : snapshot.learnt().foundLinks()) {
      List<String> flows = found.flows().stream().filter(id -> network.flow(id) >= 0).toList();
      double capacity = snapshot.learnt().beliefs().get(link++).quantile(0.5);
      if (found.confidence() > 0.5 && !flows.isEmpty()) {
        sure.add(new Bottleneck(found.id(), flows, capacity, found.confidence()));
      }
    }
    return sure;
  }

  private static Map<String, Double> select(
      List<String> ids, IntToDoubleFunction value, DoublePredicate notable) {
    Map<String, Double> selected = new LinkedHashMap<>();
    for (int i = 0; i < ids.size(); i++) {
      double found = value.applyAsDouble(i);
      if (notable.test(found)) {
        selected.put(ids.get(i), found);
      }
    }
    return Collections.unmodifiableMap(selected);
  }
}
