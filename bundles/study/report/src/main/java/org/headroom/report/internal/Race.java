package org.headroom.report.internal;

import java.util.Comparator;
import java.util.List;
import org.headroom.experiment.Cell;
import org.headroom.experiment.Metric;
import org.headroom.experiment.Phase;
import org.headroom.experiment.Spread;

/**
 * The arms in order of one measure, lowest first. Reference arms do not compete, unless there is no
 * other.
 */
record Race(Phase phase, Metric metric, List<Cell> order) {
  static Race of(List<Cell> cells, Phase phase, Metric metric) {
    List<Cell> real = cells.stream().filter(cell -> !cell.conditions().isOracle()).toList();
    return new Race(
        phase,
        metric,
        (real.isEmpty() ? cells : real)
            .stream()
                .sorted(Comparator.comparingDouble(cell -> cell.spread(phase, metric).mean()))
                .toList());
  }

  Cell leader() {
    return order.get(0);
  }

  String leaderName() {
    return Arms.quoted(leader());
  }

  /** The arms that the runs cannot tell from the leader. */
  List<Cell> level() {
    return order.stream()
        .skip(1)
        .filter(cell -> !cell.less(leader(), phase, metric).excludesZero())
        .toList();
  }

  /** The leader's value, and how far the next arm is behind. */
  String standing() {
    String own =
        "%s, at %s".formatted(leaderName(), Words.percent(leader().spread(phase, metric).mean()));
    if (order.size() < 2) {
      return own + ".";
    }
    Cell next = order.get(1);
    Spread behind = next.less(leader(), phase, metric);
    String sure =
        behind.runs() < 2
            ? ""
            : " (95% interval "
                + Words.interval(behind)
                + (behind.excludesZero() ? ")" : ", so this may be chance)");
    return "%s. Next is %s, %s points behind%s."
        .formatted(own, Arms.quoted(next), Words.number(behind.mean()), sure);
  }
}
