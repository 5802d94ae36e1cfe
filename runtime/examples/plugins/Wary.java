import org.headroom.api.*;
import org.headroom.api.service.*;

/** Leaves room on a link in proportion to how often its flows saw congestion lately. */
@Provides(name = "wary")
public class Wary implements Policy.Factory {
  public Policy create(Context context) {
    return now -> now.aim(link -> now.loadAtRisk(link, 0.1) * (1 - 0.2 * congested(now, link)));
  }

  /** The share of the recent reports about a link that saw congestion. */
  private static double congested(Situation now, int link) {
    int reports = 0;
    int alarms = 0;
    for (Observation past : now.knowledge().recent()) {
      // Other flows may have been present then, so each observation has a network of its own.
      Incidence flows = past.network().crossings();
      for (int entry = flows.start(link); entry < flows.end(link); entry++) {
        Signal signal = past.signal(flows.at(entry));
        reports += signal == Signal.UNKNOWN ? 0 : 1;
        alarms += signal == Signal.CONGESTED ? 1 : 0;
      }
    }
    return reports == 0 ? 0 : (double) alarms / reports;
  }
}
