package org.headroom.experiment;

import java.util.List;
import org.headroom.api.BadInputException;

/**
 * A setting as a user gave it.
 *
 * @param place where, for errors: an option, or a file and a line
 */
public record GivenSetting(String key, String value, String place) {
  /**
   * This setting under its proper key.
   *
   * @param others keys that the caller handles itself, which are suggested for a misspelt one too
   */
  public GivenSetting spelt(List<String> others) {
    return ExperimentKeys.spelt(this, others);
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
