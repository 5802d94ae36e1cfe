package org.headroom.topology;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.headroom.api.Estimate;
import org.headroom.common.Plurals;
import org.headroom.text.RateParser;

/** What is expected of the capacities that a file does not give. */
final class CapacityDefaults {
  /** The paper's prior mean for each flow on a link. */
  private static final double PER_FLOW = 2.7;

  private CapacityDefaults() {}

  /** For each link its own capacity, or else the one that is expected of it. */
  static double[] expected(NetworkFile file) {
    double median = median(file.links());
    double[] expected = file.links().stream().mapToDouble(CapacityDefaults::stated).toArray();
    for (int link = 0; link < expected.length; link++) {
      if (Double.isNaN(median)) {
        expected[link] = PER_FLOW * Math.max(1, file.network().crossings().size(link));
      } else if (Double.isNaN(expected[link])) {
        expected[link] = median;
      }
    }
    return expected;
  }

  /** Says what is expected of the links that have neither a capacity nor a prior. */
  static void note(List<LinkSpec> links, Consumer<String> notes) {
    long unknown = links.stream().filter(link -> Double.isNaN(stated(link))).count();
    if (unknown > 0) {
      String all = Plurals.count(links.size(), "link");
      String rule =
          unknown == links.size()
              ? PER_FLOW + " for each flow on the link"
              : "the median of the others, " + RateParser.plain(median(links));
      notes.accept("no capacity for " + unknown + " of " + all + ": expected to be " + rule);
    }
  }

  private static double stated(LinkSpec link) {
    Double capacity = link.capacity();
    Estimate prior = link.prior();
    return capacity != null ? capacity : prior != null ? prior.mean() : Double.NaN;
  }

  /** The lower median, which is a speed that some link really has; NaN if none has any. */
  private static double median(List<LinkSpec> links) {
    DoubleStream all = links.stream().mapToDouble(CapacityDefaults::stated);
    double[] known = all.filter(Double::isFinite).sorted().toArray();
    return known.length == 0 ? Double.NaN : known[(known.length - 1) / 2];
  }
}
