import org.headroom.api.service.*;

/** As under RED, the chance of congestion rises in a straight line from a knee to a full link. */
@Provides(name = "ramp")
public class Ramp implements CongestionModel.Factory {
  @interface Config {
    /** The utilisation below which a link hardly ever congests. */
    double knee() default 0.9;
  }

  public CongestionModel create(Context context) {
    double knee = context.settings(Config.class).knee();
    return utilisation -> {
      double probability = Math.max(1e-9, Math.min(1 - 1e-9, (utilisation - knee) / (1 - knee)));
      return Math.log(probability / (1 - probability));
    };
  }
}
