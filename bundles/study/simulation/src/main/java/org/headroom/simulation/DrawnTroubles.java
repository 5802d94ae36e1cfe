package org.headroom.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.common.Digests;

/** The troubles of a drawn world. Each is present in a quarter of them, at a drawn strength. */
final class DrawnTroubles {
  private static final double PRESENCE = 0.25;

  /** A setting whose strength is drawn evenly on a logarithmic scale; with equal ends, a switch. */
  private record Trouble(String setting, double weakest, double strongest) {
    String draw(SplittableRandom random) {
      double strength = weakest * Math.pow(strongest / weakest, random.nextDouble());
      BigDecimal rounded = new BigDecimal(strength, new MathContext(2)).stripTrailingZeros();
      return weakest == strongest ? "true" : rounded.toPlainString();
    }
  }

  /** Under these a controller can come close to the optimum, from a rate and a bit alone. */
  private static final List<Trouble> COMMON =
      List.of(
          new Trouble(ConditionMix.GUESS, 0.01, 100),
          new Trouble("modest", 0.2, 0.7),
          new Trouble("bursty", 0.2, 1),
          new Trouble("lastMile", 0.1, 0.5),
          new Trouble("flaky", 0.1, 0.5),
          new Trouble("wander", 0.03, 0.15),
          new Trouble("noise", 0.01, 0.05),
          new Trouble("late", 0.2, 1),
          new Trouble("unreported", 0.03, 0.2),
          new Trouble(ConditionMix.HIDDEN, 0.2, 0.5));

  private static final List<Trouble> HARSH =
      List.of(
          new Trouble("restless", 0.2, 0.7),
          new Trouble("misrouted", 0.1, 0.3),
          new Trouble("jump", 0.1, 0.4),
          new Trouble("rival", 0.1, 0.4),
          new Trouble("miss", 0.3, 1),
          new Trouble("firstRound", 0.1, 0.9),
          new Trouble("outageRounds", 10, 20),
          new Trouble("idleRounds", 10, 60),
          new Trouble("liarFactor", 0.1, 10),
          new Trouble("liarSignals", 1, 1),
          new Trouble("fairQueue", 1, 1));

  private DrawnTroubles() {}

  /** The settings of a world. A trouble's draw does not depend on which others there are. */
  static Map<String, String> of(long seed, boolean harsh) {
    Map<String, String> settings = new TreeMap<>();
    for (Trouble trouble :
        Stream.concat(COMMON.stream(), harsh ? HARSH.stream() : Stream.of()).toList()) {
      SplittableRandom random = new SplittableRandom(Digests.seed(seed, trouble.setting()));
      if (random.nextDouble() < PRESENCE) {
        settings.put(trouble.setting(), trouble.draw(random));
        if (trouble.setting().startsWith("liar")) {
          settings.put("liars", "1");
        }
      }
    }
    return settings;
  }
}
