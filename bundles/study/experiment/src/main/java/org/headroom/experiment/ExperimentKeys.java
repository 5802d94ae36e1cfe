package org.headroom.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceKind;

/** The keys that an experiment can set. */
final class ExperimentKeys {
  static final String LABEL = "label";
  static final String FEEDBACK = "feedback";

  /** Settings of the simulator that are common enough to stand without {@code simulator.}. */
  static final List<String> SIGNAL_FAULTS = List.of("falseAlarm", "miss");

  static final List<String> KINDS =
      Arrays.stream(ServiceKind.values()).map(ServiceKind::toString).toList();

  private static final List<String> ALL =
      Stream.of(
              Arrays.stream(RunSetting.values()).map(RunSetting::toString).toList(),
              KINDS,
              List.of(FEEDBACK),
              SIGNAL_FAULTS)
          .flatMap(List::stream)
          .toList();

  private ExperimentKeys() {}

  static boolean isKey(String typed) {
    return Spelling.match(typed, ALL).isPresent();
  }

  /** The setting under its proper key: a plain one, or {@code KIND.setting}. */
  static GivenSetting spelt(GivenSetting given) {
    return spelt(given, List.of());
  }

  static GivenSetting spelt(GivenSetting given, List<String> others) {
    int dot = given.key().indexOf('.');
    String head = dot < 0 ? given.key() : given.key().substring(0, dot);
    List<String> names = dot < 0 ? Stream.concat(others.stream(), ALL.stream()).toList() : KINDS;
    String name =
        Spelling.match(head, names)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "%s: there is no setting '%s'; %s"
                            .formatted(given.place(), given.key(), Spelling.advice(head, names))));
    return new GivenSetting(
        dot < 0 ? name : name + given.key().substring(dot), given.value(), given.place());
  }

  /** Whole services come before their settings, so that the more particular key wins. */
  static int order(GivenSetting given) {
    return KINDS.contains(given.key()) ? 0 : given.key().equals(FEEDBACK) ? 1 : 2;
  }
}
