package org.headroom.library;

import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.topology.NetworkFile;

/** What a file says about a network. It is immutable. */
public final class NetworkDescription {
  private final String name;
  private final NetworkFile file;

  NetworkDescription(String name, NetworkFile file) {
    this.name = name;
    this.file = file;
  }

  /** The links, and the flows with their routes. */
  public Network network() {
    return file.network();
  }

  /**
   * Each link's capacity, for {@link Headroom#solve}. Rates with units are in bit/s. A topology's
   * link without a capacity gets its expected one.
   *
   * @throws BadInputException if a link of a network file has none
   */
  public Values capacities() {
    try {
      return file.capacities();
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }

  /**
   * The guess at each link's capacity, for {@link Headroom#control}.
   *
   * @throws BadInputException if a link has none, as in any topology
   */
  public List<Estimate> priors() {
    try {
      return List.copyOf(file.priors());
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }
}
