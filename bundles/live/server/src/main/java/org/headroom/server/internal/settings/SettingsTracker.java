package org.headroom.server.internal.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.BadInputException;
import org.headroom.api.service.Context;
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

  /** What {@code DIR/config/server.cfg} may set. */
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
    int maxFlows() default 2_000_000;

    @AttributeDefinition(
        description = "The largest network file or whole round, in bytes.",
        min = "1")
    int maxBodyBytes() default 256 << 20;

    @AttributeDefinition(
        description = "The most rounds of a network that are kept for export.",
        min = "1")
    int keptRounds() default 1000;
  }

  private volatile @Nullable ServerSettings settings;
  private volatile @Nullable String problem;

  @Activate
  @Modified
  void configure(Map<String, Object> properties) {
    Map<String, String> values = new HashMap<>();
    properties.forEach((key, value) -> values.put(key, value.toString()));
    try {
      settings = parse(values);
      problem = null;
    } catch (BadInputException e) {
      problem = "the configuration " + PID + ": " + e.getMessage();
    }
  }

  static ServerSettings parse(Map<String, String> values) {
    Map<String, String> own = new HashMap<>(values);
    own.keySet().removeIf(SettingsTarget::isContainers);
    Config config = Context.of(own).settings(Config.class);
    return new ServerSettings(
        ServerSettings.seconds("deadlineSeconds", config.deadlineSeconds()),
        ServerSettings.seconds("roundSeconds", config.roundSeconds()),
        ServerSettings.seconds("leaseSeconds", config.leaseSeconds()),
        count("maxNetworks", config.maxNetworks()),
        count("maxLinks", config.maxLinks()),
        count("maxFlows", config.maxFlows()),
        count("maxBodyBytes", config.maxBodyBytes()),
        count("keptRounds", config.keptRounds()));
  }

  public ServerSettings settings() {
    ServerSettings now = settings;
    if (now == null) {
      throw new BadInputException(String.valueOf(problem));
    }
    return now;
  }

  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  private static int count(String name, int value) {
    return (int) BadInputException.requireBetween(name, value, 1, 1 << 30);
  }
}
