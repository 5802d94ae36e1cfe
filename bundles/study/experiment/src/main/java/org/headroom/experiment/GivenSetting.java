package org.headroom.experiment;

import org.headroom.api.BadInputException;

/**
 * A setting as a user gave it.
 *
 * @param place where, for errors: an option, or a file and a line
 */
public record GivenSetting(String key, String value, String place) {
  /** Runs a check of this setting, and puts the place before whatever it finds. */
  void check(Runnable check) {
    try {
      check.run();
    } catch (BadInputException e) {
      throw e.at(place);
    }
  }
}
