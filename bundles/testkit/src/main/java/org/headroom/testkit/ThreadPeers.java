package org.headroom.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.headroom.api.Network;
import org.headroom.api.Peers;

/**
 * Peers in other threads. Each part combines the offers in one order, so all get the same bits.
 * Links are dealt out in turn: link l belongs to part l modulo the number of parts.
 */
@SuppressWarnings("ArrayRecordComponent") // Peers are equal only to themselves.
record ThreadPeers(Exchange exchange, Network whole, int part, int parts, int[] links, int[] flows)
    implements Peers {

  @Override
  public boolean alone() {
    return parts == 1;
  }

  @Override
  public int totalLinks() {
    return whole.linkCount();
  }

  @Override
  public int position(int link) {
    return links[link];
  }

  @Override
  public boolean counts(int flow) {
    return whole.routes().at(whole.routes().start(flows[flow])) % parts == part;
  }

  @Override
  public void sumAlongRoutes(double[] byFlow) {
    alongRoutes("sumAlongRoutes", byFlow, 0, Double::sum);
  }

  @Override
  public void minAlongRoutes(double[] byFlow) {
    alongRoutes("minAlongRoutes", byFlow, Double.POSITIVE_INFINITY, Math::min);
  }

  @Override
  public void sum(double[] values) {
    combine("sum of " + values.length, values, Double::sum);
  }

  @Override
  public void max(double[] values) {
    combine("max of " + values.length, values, Math::max);
  }

  @Override
  public void fetch(double[] byLink, int[] positions, double[] into) {
    List<double[]> offers = exchange.meet(part, "fetch", byLink.clone());
    for (int i = 0; i < positions.length; i++) {
      into[i] = offers.get(positions[i] % parts)[positions[i] / parts];
    }
  }

  private void alongRoutes(String call, double[] byFlow, double neutral, DoubleBinaryOperator op) {
    double[] all = new double[whole.flowCount()];
    Arrays.fill(all, neutral);
    for (int flow = 0; flow < flows.length; flow++) {
      all[flows[flow]] = byFlow[flow];
    }
    combine(call, all, op);
    for (int flow = 0; flow < flows.length; flow++) {
      byFlow[flow] = all[flows[flow]];
    }
  }

  private void combine(String call, double[] values, DoubleBinaryOperator op) {
    List<double[]> offers = exchange.meet(part, call, values.clone());
    System.arraycopy(offers.get(0), 0, values, 0, values.length);
    for (double[] offer : offers.subList(1, parts)) {
      Arrays.setAll(values, i -> op.applyAsDouble(values[i], offer[i]));
    }
  }
}
