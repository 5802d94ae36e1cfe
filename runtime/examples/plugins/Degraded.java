import org.headroom.api.*;
import org.headroom.api.service.*;

/** A link most likely has its estimated capacity, but may be running at a tenth of it. */
@Provides(name = "degraded")
public class Degraded implements Prior.Factory {
  public Prior create(Context context) {
    return (link, estimate) -> {
      double usual = estimate.mean();
      Values edges = Values.of(0.05 * usual, 0.15 * usual, 0.7 * usual, 1.3 * usual);
      return Histogram.of(edges, Values.of(0.09, 0.01, 0.9));
    };
  }
}
