package org.headroom.experiment;

import java.util.List;

/** Something that an experiment varies, and the values that it takes. */
public record SweepAxis(String name, List<Value> values) {
  /** One value, which may be several settings that change together. */
  public record Value(String label, List<GivenSetting> settings) {
    static Value of(GivenSetting only) {
      return new Value(only.value(), List.of(only));
    }
  }
}
