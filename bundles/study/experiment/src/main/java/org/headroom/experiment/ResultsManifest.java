package org.headroom.experiment;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that fixes a set of results.
 *
 * @param software the version of each bundle that took part, with a digest of its content; that of
 *     Java; and a digest of each file that a plugin's settings name
 */
public record ResultsManifest(Experiment experiment, Map<String, String> software) {
  public ResultsManifest {
    software = Collections.unmodifiableMap(new TreeMap<>(software));
  }

  /** A line for each piece of software that is not the same here as in another manifest. */
  public List<String> changesSince(ResultsManifest earlier) {
    return changes(earlier.software, software);
  }

  static List<String> changes(Map<String, String> before, Map<String, String> after) {
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(before.get(name), after.get(name)))
        .map(
            name ->
                "%s was %s and is %s"
                    .formatted(
                        name,
                        before.getOrDefault(name, "absent"),
                        after.getOrDefault(name, "absent")))
        .toList();
  }
}
