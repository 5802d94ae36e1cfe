package org.headroom.it.plugins;

import java.util.List;

/** A user's plugin, which records the round's number and each link's target. */
public final class RecordingPolicy {
  /** Users' text, which must stay text. */
  public static final String ROUND = "policy.<i>round</i>, \"negated\"";

  public static final String AIM = "policy.aim";

  private RecordingPolicy() {}

  /** A bundle with the policy {@code recording}. */
  public static byte[] jar() {
    return Jars.bundle(
        "recording",
        List.of(
            """
            package plugins.recording;
            import org.headroom.api.service.*;
            @org.osgi.service.component.annotations.Component
            @Provides(name = "recording", partitioned = true)
            public class Recording implements Policy.Factory {
              public Policy create(Context context) {
                return now -> {
                  context.record("<i>round</i>, \\"negated\\"", -now.round());
                  return now.aim(link -> {
                    context.record("aim", link, now.loadAtRisk(link, 0.02));
                    return now.loadAtRisk(link, 0.02);
                  });
                };
              }
            }
            """));
  }
}
