package org.headroom.server.internal.http;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import org.headroom.cli.TextTable;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.FlowDefinition;
import org.headroom.server.internal.live.NetworkState;

/** The units of flows and links by id, where a proxy knows them, and the network's for the rest. */
record RateUnits(Map<String, String> flows, Map<String, String> links, boolean bits) {
  /** These are estimates, and more digits would only flicker. */
  private static final MathContext DIGITS = new MathContext(2);

  static RateUnits of(NetworkState state, Map<String, ProxyState.Port> ports) {
    RateUnits units = new RateUnits(new HashMap<>(), new HashMap<>(), state.declaration().units());
    ports.forEach(
        (id, port) -> {
          int flow = state.network().flow(id);
          if (flow >= 0) {
            units.flows.put(id, port.unit());
            FlowDefinition.of(state.network(), flow)
                .route()
                .forEach(link -> units.links.put(link, port.unit()));
          }
        });
    return units;
  }

  /** An estimated rate of a flow or a link, for a sentence. */
  String text(boolean ofFlow, String id, double rate) {
    String unit = (ofFlow ? flows : links).getOrDefault(id, bits ? "bit/s" : "");
    double rounded = BigDecimal.valueOf(rate).round(DIGITS).doubleValue();
    return unit.equals("bit/s")
        ? TextTable.rate(rounded, true)
        : (TextTable.number(rounded) + " " + unit).strip();
  }
}
