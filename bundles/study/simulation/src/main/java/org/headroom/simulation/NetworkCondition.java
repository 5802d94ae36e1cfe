package org.headroom.simulation;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;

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
  UPLINK(Shape.UPLINK, ""),
  LOW_GUESS(Shape.UPLINK, ""),
  HIGH_GUESS(Shape.UPLINK, ""),
  OUTAGE(Shape.UPLINK, "outageFrom=75,outageRounds=15"),
  IDLE(Shape.UPLINK, "idleFrom=30,idleRounds=200"),
  SATELLITE(Shape.UPLINK, "jump=0.4"),
  STARLINK(Shape.UPLINK, ""),
  CELLULAR(Shape.UPLINK, ""),
  NOISY(Shape.ANY, "noise=0.03"),
  LATE(Shape.ANY, "late=1"),
  ALWAYS_SIGNALS(Shape.ANY, "liars=1,liarSignals=true"),
  OVER_REPORTS(Shape.ANY, "liars=1,liarFactor=10"),
  UNDER_REPORTS(Shape.ANY, "liars=1,liarFactor=0.1");

  /** The network that a condition brings when the user names none. */
  enum Shape {
    MESH,
    UPLINK,
    ANY
  }

  private static final double WRONG_GUESS = 30;

  final Shape shape;

  /** Of the simulator {@code queue}. */
  final String settings;

  NetworkCondition(Shape shape, String settings) {
    this.shape = shape;
    this.settings = settings;
  }

  static NetworkCondition parse(String text) {
    List<String> names = Stream.of(values()).map(NetworkCondition::toString).toList();
    return Spelling.match(text.replace(' ', '-'), names)
        .map(name -> values()[names.indexOf(name)])
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no condition '" + text + "'; " + Spelling.advice(text, names)));
  }

  double priorBias() {
    return this == LOW_GUESS ? 1 / WRONG_GUESS : this == HIGH_GUESS ? WRONG_GUESS : 1;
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
