package org.headroom.topology;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where networks come from: a file in any format, or the generator. Threads may share one. */
public interface NetworkSource {
  /** Reads a network file or a topology, whose format is told by its content. */
  static NetworkSource open(Path file, ImportRules rules) throws IOException {
    return FileImport.of(file, rules).source();
  }

  /** As for a path, but no file beside it is looked for: see {@link #companion}. */
  static NetworkSource open(InputBytes input, ImportRules rules) {
    return new FileImport(input, rules).source();
  }

  /** The flows file that opening this path would read by itself, if the rules name no flows. */
  static Optional<Path> companion(Path file) throws IOException {
    return FileImport.companion(file);
  }

  /** The paper's random networks, with exactly these links and flows and about these mean hops. */
  static NetworkSource random(int links, int flows, double hops) {
    return new RandomNetworks(links, flows, hops);
  }

  /** The network for a seed, with only the capacities and priors that the source states. */
  NetworkFile file(long seed);

  /** A line for each rule that changed, filled in or left out something. Show them to the user. */
  default List<String> notes() {
    return List.of();
  }

  /** Whether this is Headroom's own network file, as opposed to a topology or the generator. */
  default boolean isNetworkFile() {
    return false;
  }

  /** As {@link Scenario#draw}, on the network for this seed. */
  default Scenario draw(long seed, double spread, double priorBias) {
    return Scenario.draw(file(seed), seed, spread, priorBias);
  }
}
