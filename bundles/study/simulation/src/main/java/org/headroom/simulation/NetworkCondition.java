package org.headroom.simulation;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.headroom.common.Spelling;
import org.headroom.simulation.ConditionNetworks.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The named ways in which real networks differ from the paper's. docs/simulator.md describes each.
 */
enum NetworkCondition {
  STEADY(Shape.MESH, ""),
  MODEST(Shape.MESH, "modest=0.5"),
  BURSTY(Shape.MESH, "bursty=1"),
  LAST_MILE(Shape.MESH, "lastMile=0.2"),
  FLAKY(Shape.MESH, "flaky=0.2"),
  MISROUTED(Shape.MESH, "misrouted=0.1"),
  WANDER(Shape.MESH, "wander=0.15"),
  FAIR_QUEUE(Shape.MESH, "fairQueue=true"),
  RESTLESS(Shape.MESH, "restless=0.5"),
  HIDDEN_LINK(Shape.MESH, "hidden=0.333"),
  OFFICE(Shape.OFFICE, ""),
  TREE(Shape.TREE, ""),
  DRAWN(Shape.DRAWN, ""),
  DRAWN_ALL(Shape.DRAWN, ""),
  SLOW_LINE(Shape.LONE_FLOW, ""),
  PARTIAL_ROUND(Shape.HOME_LINE, "firstRound=0.3"),
  UPLINK(Shape.UPLINK, ""),
  LOW_GUESS(Shape.UPLINK, ""),
  HIGH_GUESS(Shape.UPLINK, ""),
  OUTAGE(Shape.UPLINK, "outageFrom=75,outageRounds=15"),
  IDLE(Shape.UPLINK, "idleFrom=30,idleRounds=200"),
  SATELLITE(Shape.UPLINK, "jump=0.4"),
  SILENT(Shape.UPLINK, "miss=1,falseAlarm=0"),
  RIVAL(Shape.UPLINK, "rival=0.25,rivalFrom=40"),
  STARLINK(Shape.UPLINK, ""),
  CELLULAR(Shape.UPLINK, ""),
  NO_MAP(null, ""),
  FACTS(null, "facts=true"),
  NOISY(null, "noise=0.03"),
  LATE(null, "late=1"),
  ALWAYS_SIGNALS(null, "liars=1,liarSignals=true"),
  OVER_REPORTS(null, "liars=1,liarFactor=10"),
  UNDER_REPORTS(null, "liars=1,liarFactor=0.1");

  static final List<String> NAMES = Stream.of(values()).map(Object::toString).toList();

  private static final double WRONG_GUESS = 30;
  private static final double SLOW_LINE_GUESS = 100;

  /** The network that it brings when the user names none; null if any will do. */
  final @Nullable Shape shape;

  /** Of the simulator {@code queue}, or of {@link ConditionMix} itself. */
  final String settings;

  NetworkCondition(@Nullable Shape shape, String settings) {
    this.shape = shape;
    this.settings = settings;
  }

  static NetworkCondition parse(String text) {
    return values()[NAMES.indexOf(Spelling.require("condition", text.replace(' ', '-'), NAMES))];
  }

  double priorBias() {
    return switch (this) {
      case LOW_GUESS -> 1 / WRONG_GUESS;
      case HIGH_GUESS -> WRONG_GUESS;
      case SLOW_LINE -> SLOW_LINE_GUESS;
      default -> 1;
    };
  }

  /** The usual names of the public traces that it replays. */
  List<String> traces() {
    return switch (this) {
      case STARLINK -> List.of("starlink.txt");
      case CELLULAR ->
          List.of(
              "ATT-LTE-driving-2016.down",
              "TMobile-LTE-short.down",
              "Verizon-LTE-short.down",
              "Verizon-LTE-short.up");
      default -> List.of();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
