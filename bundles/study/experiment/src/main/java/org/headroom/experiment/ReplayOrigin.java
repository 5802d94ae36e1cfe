package org.headroom.experiment;

import java.util.List;
import java.util.Map;
import org.headroom.simulation.Replay;
import org.jspecify.annotations.Nullable;

/** The files of measured data that a run follows, with the rules to read them by. */
record ReplayOrigin(
    List<Map.Entry<String, InputFile>> traces,
    double roundSeconds,
    @Nullable InputFile matrices,
    double demandScale) {
  Replay open() {
    return new Replay(
        traces.stream().map(trace -> Map.entry(trace.getKey(), trace.getValue().input())).toList(),
        roundSeconds,
        matrices == null ? null : matrices.input(),
        demandScale);
  }
}
