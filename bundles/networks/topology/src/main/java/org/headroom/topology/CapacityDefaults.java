package org.headroom.topology;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.common.Plurals;
import org.headroom.graph.SeededStreams;
import org.headroom.text.RateParser;

/** The rules for the capacities and priors that a file does not give. */
final class CapacityDefaults {
  /** The paper's prior mean for each flow on a link. */
  private static final double PER_FLOW = 2.7;

  private CapacityDefaults() {}

  /** Each link with both a capacity and a prior. */
  static NetworkFile drawn(NetworkFile file, long seed, double spread) {
    SplittableRandom random = SeededStreams.CAPACITIES.from(seed);
    double median = median(file.links());
    return file.withEachLink(
        (link, number) -> {
          double noise = random.nextGaussian();
          Double capacity = link.capacity();
          Estimate prior = link.prior();
          if (prior == null) {
            double mean =
                capacity == null
                    ? expected(file, number, median)
                    : nominal(capacity, spread, noise);
            prior = new Estimate(mean, spread * mean);
          }
          if (capacity == null) {
            LogNormal belief = LogNormal.of(prior);
            capacity = Math.exp(belief.mu() + belief.sigma() * noise);
          }
          return new LinkSpec(capacity, prior, link.curve());
        });
  }

  /** Each link with its own capacity, or else the one that is expected of it. */
  static NetworkFile filled(NetworkFile file) {
    double median = median(file.links());
    return file.withEachLink(
        (link, number) -> new LinkSpec(expected(file, number, median), link.prior(), link.curve()));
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

  /** The mean of a prior in which the capacity lies {@code noise} deviations from the centre. */
  private static double nominal(double capacity, double spread, double noise) {
    double variance = Math.log1p(spread * spread);
    return capacity * Math.exp(variance / 2 - Math.sqrt(variance) * noise);
  }

  private static double expected(NetworkFile file, int link, double median) {
    double stated = stated(file.links().get(link));
    if (Double.isNaN(stated) && Double.isNaN(median)) {
      return PER_FLOW * Math.max(1, file.network().crossings().size(link));
    }
    return Double.isNaN(stated) ? median : stated;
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
