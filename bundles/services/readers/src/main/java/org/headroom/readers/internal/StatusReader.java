package org.headroom.readers.internal;

import org.headroom.api.quota.Assessment;
import org.headroom.api.quota.Assessment.Outcome;
import org.headroom.api.quota.ResponseReader;
import org.headroom.api.quota.TargetResponse;
import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The reader {@code status}, which has the last word on every response. */
@Component
@Provides(name = "status", rank = -40)
@Designate(ocd = StatusReader.Config.class)
public final class StatusReader implements ResponseReader.Factory {
  @ObjectClassDefinition(description = "The status and Retry-After, for any API")
  @interface Config {}

  private static final Assessment SERVED = Assessment.NONE.withOutcome(Outcome.SERVED);

  @Override
  public ResponseReader create(Context context) {
    context.settings(Config.class); // Refuses any setting.
    return StatusReader::read;
  }

  private static Assessment read(TargetResponse response) {
    if (response.status() < 400) {
      return SERVED;
    }
    double pause =
        Wait.parse(response.header("retry-after-ms") + "ms", response)
            .or(() -> Wait.parse(response.header("retry-after"), response))
            .map(Wait::seconds)
            .orElse(0.0);
    Outcome outcome =
        switch (response.status()) {
          case 420, 429, 529 -> Outcome.THROTTLED;
          // Waiting cures no lack of rights, so this is a quota, as GitHub's secondary limits are.
          case 403 -> pause > 0 ? Outcome.THROTTLED : Outcome.SERVED;
          case 503 -> Outcome.UNAVAILABLE;
          default -> response.status() >= 500 ? Outcome.FAILED : Outcome.SERVED;
        };
    return Assessment.NONE.withOutcome(outcome).withRetryAfter(pause);
  }
}
