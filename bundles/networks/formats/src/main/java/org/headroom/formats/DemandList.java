package org.headroom.formats;

import java.util.List;
import java.util.stream.Stream;

/**
 * The demands of one file.
 *
 * @param byId whether its format calls nodes by their ids, so that no name can be meant
 */
public record DemandList(List<Demand> all, boolean byId) {
  public static final DemandList NONE = new DemandList(List.of(), false);

  /** The nodes that the demands name, repeats included. */
  public Stream<String> ends() {
    return all.stream()
        .filter(demand -> demand.route().isEmpty())
        .flatMap(demand -> Stream.of(demand.from(), demand.to()));
  }
}
