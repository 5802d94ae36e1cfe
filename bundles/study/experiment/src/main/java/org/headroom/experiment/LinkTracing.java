package org.headroom.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;

/** Which runs keep each link's belief, truth and load in each round. */
public enum LinkTracing {
  NONE,
  /** The first run of each arm in each case. */
  FIRST,
  ALL;

  static LinkTracing parse(String text) {
    List<String> names = Arrays.stream(values()).map(LinkTracing::toString).toList();
    String name =
        Spelling.match(text, names)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "trace is '" + text + "'; " + Spelling.advice(text, names)));
    return values()[names.indexOf(name)];
  }

  boolean covers(int run) {
    return this == ALL || (this == FIRST && run == 0);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
