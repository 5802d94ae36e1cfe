import java.util.*;
import org.headroom.api.*;
import org.headroom.api.service.*;

/**
 * Bayes' rule on a grid. It is crude on purpose: it takes a link to have congested when a quarter
 * of its reporting flows say so, although the congestion may have been elsewhere on their routes.
 */
@Provides(name = "vote")
public class Vote implements Inference.Factory {
  private static final int BINS = 100;

  public Inference create(Context context, Knowledge start) {
    List<Belief> beliefs = new ArrayList<>(start.beliefs());
    return fresh -> {
      for (Observation seen : fresh) {
        for (int link = 0; link < beliefs.size(); link++) {
          beliefs.set(link, update(start, beliefs.get(link), seen, link));
        }
      }
      return List.copyOf(beliefs);
    };
  }

  private static Belief update(Knowledge start, Belief old, Observation seen, int link) {
    Incidence flows = seen.network().crossings();
    int reports = 0;
    int alarms = 0;
    for (int entry = flows.start(link); entry < flows.end(link); entry++) {
      reports += seen.signal(flows.at(entry)) == Signal.UNKNOWN ? 0 : 1;
      alarms += seen.signal(flows.at(entry)) == Signal.CONGESTED ? 1 : 0;
    }
    if (reports == 0) {
      return old; // Silence is no evidence.
    }
    boolean congested = 4 * alarms >= reports;
    double usual = start.priors().get(link).mean();
    Values edges = Values.tabulate(BINS + 1, i -> usual * Math.pow(100, (double) i / BINS - 0.5));
    Values masses = Values.tabulate(BINS, bin -> {
      double low = edges.get(bin);
      double high = edges.get(bin + 1);
      double risk = start.curve().probability(seen.loads().get(link) / Math.sqrt(low * high));
      // The floors keep one wrong vote from ruling a capacity out for good.
      double likelihood = 0.05 + 0.9 * (congested ? risk : 1 - risk);
      return Math.max(1e-12, old.cdf(high) - old.cdf(low)) * likelihood;
    });
    return Histogram.of(edges, masses);
  }
}
