package org.headroom.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceKind;

/**
 * A setting as a user gave it.
 *
 * @param place where, for errors: an option, or a file and a line
 */
public record GivenSetting(String key, String value, String place) {
  static final String LABEL = "label";
  static final String FEEDBACK = "feedback";

  /** Settings of the simulator that are common enough to stand without {@code simulator.}. */
  static final List<String> SIGNAL_FAULTS = List.of("falseAlarm", "miss");

  private static final List<String> PROTOCOL =
      List.of("title", "description", "runs", "seed", "trace");

  static final List<String> KINDS = ServiceKind.chosen().stream().map(Object::toString).toList();
  static final List<String> KEYS =
      Stream.of(List.of(RunSetting.values()), KINDS, List.of(FEEDBACK), SIGNAL_FAULTS)
          .flatMap(keys -> keys.stream().map(Object::toString))
          .toList();

  /** One setting with each of several values. */
  public static List<GivenSetting> each(String key, List<String> values, String place) {
    return values.stream().map(value -> new GivenSetting(key, value, place)).toList();
  }

  /** A plain key, or {@code KIND.setting}, as it is properly spelt. */
  String properKey() {
    return spelt(List.of()).key;
  }

  /**
   * This setting under its proper key.
   *
   * @param others keys that the caller handles itself, which are suggested for a misspelt one too
   */
  public GivenSetting spelt(List<String> others) {
    int dot = key.indexOf('.');
    String head = dot < 0 ? key : key.substring(0, dot);
    List<String> names = dot < 0 ? Stream.concat(others.stream(), KEYS.stream()).toList() : KINDS;
    Optional<String> name = Spelling.match(head, names);
    if (name.isEmpty()) {
      boolean general = others.isEmpty() && Spelling.match(key, PROTOCOL).isPresent();
      String cure =
          general
              ? "it holds for the whole experiment, so put it at the top of the file, beside 'settings'"
              : Spelling.advice(head, names);
      throw new BadInputException("%s: there is no setting '%s'; %s".formatted(place, key, cure));
    }
    return new GivenSetting(name.get() + key.substring(head.length()), value, place);
  }

  boolean isLabel() {
    return key.equals(LABEL);
  }

  public GivenSetting withValue(String other) {
    return new GivenSetting(key, other, place);
  }

  /** Whole services come before their settings, so that the more particular key wins. */
  int order() {
    return KINDS.contains(key) ? 0 : key.equals(FEEDBACK) ? 1 : 2;
  }

  /** Runs a check of this setting, and puts the place before whatever it finds. */
  void check(Runnable check) {
    try {
      check.run();
    } catch (BadInputException e) {
      throw e.at(place);
    }
  }
}
