package org.headroom.server.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.server.internal.live.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Follows the server's settings in Config Admin. Bad ones are reported, and leave the last good
 * ones.
 */
@Component(service = SettingsTracker.class, configurationPid = SettingsTracker.PID)
@Designate(ocd = SettingsTracker.Config.class)
public final class SettingsTracker {
  static final String PID = "org.headroom.server";

  /** What {@code DIR/config/org.headroom.server.cfg} may set. */
  @ObjectClassDefinition(
      name = "Headroom server",
      description = "Times and limits of 'headroom serve'.")
  public @interface Config {
    @AttributeDefinition(
        description = "Seconds that a call of a service may take before a fallback takes over.")
    double deadlineSeconds() default 5;

    @AttributeDefinition(
        description = "Seconds that a round of single reports lasts, in a new network.")
    double roundSeconds() default 1;

    @AttributeDefinition(description = "Seconds that a flow may stay away, in a new network.")
    double leaseSeconds() default 30;

    @AttributeDefinition(description = "The most networks.", min = "1")
    int maxNetworks() default 100;

    @AttributeDefinition(description = "The most links in a network.", min = "1")
    int maxLinks() default 20_000;

    @AttributeDefinition(description = "The most flows in a network.", min = "1")
    int maxFlows() default 100_000;

    @AttributeDefinition(
        description = "The largest network file or whole round, in bytes.",
        min = "1")
    int maxBodyBytes() default 16 << 20;

    @AttributeDefinition(
        description = "The most rounds of a network that are kept for export.",
        min = "1")
    int keptRounds() default 1000;
  }

  private volatile @Nullable ServerSettings settings;
  private volatile @Nullable String problem;

  @Activate
  @Modified
  void configure(Config config, Map<String, Object> properties) {
    try {
      requireKnown(properties.keySet());
      settings =
          new ServerSettings(
              ServerSettings.seconds("deadlineSeconds", config.deadlineSeconds()),
              ServerSettings.seconds("roundSeconds", config.roundSeconds()),
              ServerSettings.seconds("leaseSeconds", config.leaseSeconds()),
              count("maxNetworks", config.maxNetworks()),
              count("maxLinks", config.maxLinks()),
              count("maxFlows", config.maxFlows()),
              count("maxBodyBytes", config.maxBodyBytes()),
              count("keptRounds", config.keptRounds()));
      problem = null;
    } catch (RuntimeException e) {
      // DS converts a property when it is read, and throws whatever the conversion does.
      problem =
          "config/"
              + PID
              + ".cfg: "
              + (e instanceof BadInputException
                  ? e.getMessage()
                  : "a setting is not a number (" + e.getMessage() + "); correct it");
    }
  }

  ServerSettings settings() {
    ServerSettings now = settings;
    if (now == null) {
      throw new BadInputException(String.valueOf(problem));
    }
    return now;
  }

  Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  private static int count(String name, int value) {
    return (int) BadInputException.requireBetween(name, value, 1, 1 << 30);
  }

  /** Names with a dot are the container's own. */
  private static void requireKnown(Set<String> keys) {
    List<String> known =
        Stream.of(Config.class.getDeclaredMethods())
            .map(method -> method.getName())
            .sorted()
            .toList();
    for (String key : keys) {
      if (!key.contains(".") && !known.contains(key)) {
        throw new BadInputException(
            "there is no setting '" + key + "'; " + Spelling.advice(key, known));
      }
    }
  }
}
