import org.headroom.api.service.*;

/** Tries a riskier load on about one link in ten, and records which. */
@Provides(name = "curious")
public class Curious implements Policy.Factory {
  public Policy create(Context context) {
    return now -> now.aim(link -> {
      double risk = now.random(link).nextDouble() < 0.1 ? 0.5 : 0.02;
      context.record("risk", link, risk);
      return now.loadAtRisk(link, risk);
    });
  }
}
