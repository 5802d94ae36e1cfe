import org.headroom.api.service.Context;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Provides;
import org.osgi.service.metatype.annotations.AttributeDefinition;

@Provides(name = "single")
public final class SinglePolicy implements Policy.Factory {
  /** Loads each link until it congests with a set probability. */
  public @interface Config {
    @AttributeDefinition(description = "The probability to aim for", min = "0.001", max = "0.999")
    double risk() default 0.1;
  }

  @Override
  public Policy create(Context context) {
    double risk = context.settings(Config.class).risk();
    return now -> now.aim(link -> now.loadAtRisk(link, risk));
  }
}
