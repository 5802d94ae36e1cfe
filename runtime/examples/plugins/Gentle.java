import org.headroom.api.*;
import org.headroom.api.service.*;

/** The policy risk, but a link's load rises by at most a tenth in a round. */
@Provides(name = "gentle", wraps = "risk")
public class Gentle implements Policy.Factory {
  public Policy create(Context context) {
    Policy risk = context.factory(Policy.Factory.class, "risk").create(context);
    return now -> {
      Values targets = risk.plan(now).values();
      Values loads = now.allocation().loads();
      return now.aim(link -> loads.get(link) == 0
          ? targets.get(link) : Math.min(targets.get(link), 1.1 * loads.get(link)));
    };
  }
}
