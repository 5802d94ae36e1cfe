package org.headroom.controller;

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

/**
 * What the controller has found out about a network, beside its capacities. Each map is by id, in
 * the network's order.
 *
 * @param reportsThroughput whether flows report what got through, and not what they sent
 * @param interpreted what the interpreter has found, each with a rate
 * @param discountedFlows the probability that a flow signals with no congestion on its route
 * @param varyingLinks how far a link's capacity strays from its usual level, as a share of it
 */
public record Findings(
    boolean reportsThroughput,
    List<Finding> interpreted,
    Map<String, Double> discountedFlows,
    Map<String, Double> varyingLinks) {
  /** Less variation than this is within the error of learning. */
  private static final double LEAST_VARIATION = 0.02;

  public static Findings of(ControllerSnapshot snapshot) {
    Network network = snapshot.setup().network();
    Diagnosis diagnosis = snapshot.learnt().diagnosis();
    List<String> flows = network.flowIds();
    Values variation = diagnosis.variation();
    return new Findings(
        diagnosis.reportsThroughput(),
        snapshot.learnt().findings().stream()
            .filter(one -> one.type() != Finding.Type.LIMITED || network.flow(one.id()) >= 0)
            .toList(),
        select(
            flows,
            flow -> diagnosis.falseAlarms().getOrDefault(flows.get(flow), 0.0),
            rate -> rate > 0),
        select(network.linkIds(), variation::get, share -> share >= LEAST_VARIATION));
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
