package org.headroom.experiment;

import java.util.List;
import org.headroom.api.Values;

/**
 * Each flow's rates in one round.
 *
 * @param granted by the controller (the paper's x)
 * @param delivered what got through
 * @param optimal x*, for that round's truth
 */
public record FlowFrame(
    int round, List<String> flows, Values granted, Values delivered, Values optimal) {
  /** The names of a {@link #row}. */
  static final List<String> NAMES = List.of("granted", "delivered", "optimal");

  List<Double> row(int flow) {
    return List.of(granted.get(flow), delivered.get(flow), optimal.get(flow));
  }
}
