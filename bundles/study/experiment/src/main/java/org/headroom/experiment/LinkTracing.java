package org.headroom.experiment;

import java.util.List;
import java.util.Locale;

/** Which runs keep each link's belief, truth and load in each round. */
public enum LinkTracing {
  NONE,
  /** The first run of each arm in each case. */
  FIRST,
  ALL;

  static LinkTracing parse(String text) {
    return values()[SettingParser.indexOf("trace", text, List.of("none", "first", "all"))];
  }

  boolean covers(int run) {
    return this == ALL || (this == FIRST && run == 0);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
