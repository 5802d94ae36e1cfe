package org.headroom.library;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.headroom.controller.ControllerSetup;
import org.headroom.library.internal.LibraryCatalog;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceKind;

/**
 * Solves a network, steers one round by round, or compares policies in simulation. It runs the same
 * code as the command line, so the same settings give the same numbers.
 *
 * <pre>{@code
 * Comparison result =
 *     Headroom.create()
 *         .withPolicy("timid", context -> now -> now.aim(link -> now.loadAtRisk(link, 0.02)))
 *         .with("runs", 3)
 *         .compare("greedy", "timid");
 * double lost = result.mean("timid", "utilityGap");
 * }</pre>
 *
 * <p>An instance is immutable: each {@code with} method returns a new one. Threads and tests may
 * share it. Nothing needs closing, since no call writes a file or leaves a thread of its own
 * behind.
 *
 * <p>A mistake in a setting or an argument throws {@link BadInputException}. A service that throws
 * or breaks its contract during a comparison or a round causes an {@link IllegalStateException}
 * that names it; no other service takes over. What reading a file assumed or left out is logged to
 * the {@link System.Logger} {@code org.headroom.library}.
 */
public final class Headroom {
  private final LibraryCatalog catalog;
  private final LibrarySettings settings;

  private Headroom(LibraryCatalog catalog, LibrarySettings settings) {
    this.catalog = catalog;
    this.settings = settings;
  }

  /** Headroom with its built-in services and default settings. */
  public static Headroom create() {
    return new Headroom(LibraryCatalog.BUILT_IN, LibrarySettings.DEFAULTS);
  }

  /**
   * Changes a setting. The settings are those of an experiment file, and {@code runs}, {@code seed}
   * and {@code threads}. Each method says which of them it reads, and ignores the others.
   *
   * <pre>{@code
   * headroom.with("policy", "risk:probe=4").with("conditions", "last-mile,flaky").with("seed", 7)
   * }</pre>
   *
   * @param value a string, a number, a boolean or a path; its {@code toString()} is used
   * @throws BadInputException if there is no such setting; a wrong value may be found only when it
   *     is used
   */
  public Headroom with(String setting, Object value) {
    return new Headroom(catalog, settings.with(setting, value.toString()));
  }

  /** Adds a policy of your own under a name, as {@link #withService} does. */
  public Headroom withPolicy(String name, Policy.Factory factory) {
    return withService(name, Policy.Factory.class, factory);
  }

  /**
   * Adds a service of your own, which settings and {@link #compare} can then name. It replaces a
   * service of the same kind and name; otherwise it runs only where it is named.
   *
   * <pre>{@code
   * headroom.withService("mine", Inference.Factory.class, new MyInference()).with("inference", "mine")
   * }</pre>
   *
   * <p>The factory needs no annotations. Settings after its name, as in {@code mine:particles=500},
   * reach it through {@link org.headroom.api.service.Context#settings}. A comparison calls it once
   * for each run, from several threads unless {@code threads} is 1.
   *
   * @param name any text without a colon, other than {@code default}
   * @param kind the {@code Factory} interface of a policy, inference, solver, prior, congestion
   *     model, consensus or simulator
   */
  public <F> Headroom withService(String name, Class<F> kind, F factory) {
    return new Headroom(catalog.with(name, kind, kind.cast(requireNonNull(factory))), settings);
  }

  /**
   * Reads a network file, or a topology in any format that the command line takes. It reads the
   * settings {@code flows}, {@code flowsFile}, {@code keepParallel}, {@code duplex}, {@code
   * byHops}, {@code columns}, {@code directed} and {@code undirected}, and {@code seed} for
   * generated flows.
   */
  public NetworkDescription read(Path file) throws IOException {
    return new Experiments(catalog, settings).read(file);
  }

  /**
   * Finds the rates that maximise utility when the capacities are known, as {@code headroom solve}
   * does. It reads the setting {@code solver}.
   *
   * @param capacities a finite number above zero for each link, in the network's order
   * @return the rates and prices; see {@link Solution#converged} before you rely on them
   */
  public Solution solve(Network network, Values capacities) {
    requireOnePerLink(network, capacities.size(), "capacities");
    for (int link = 0; link < capacities.size(); link++) {
      BadInputException.requirePositive(
          "the capacity of link '" + network.linkIds().get(link) + "'", capacities.get(link));
    }
    ConfiguredService solver =
        catalog.select(ServiceKind.SOLVER, settings.services().get(ServiceKind.SOLVER));
    return solver
        .factory(Solver.Factory.class)
        .create(solver.context())
        .solve(network, capacities, Values.zeros(network.linkCount()));
  }

  /**
   * Starts a controller for a network whose capacities are not known, as {@code headroom serve}
   * does. It reads the settings {@code policy}, {@code inference}, {@code solver}, {@code prior},
   * {@code congestion}, {@code consensus} and {@code seed}.
   *
   * @param estimates a guess at each link's capacity, in the network's order
   */
  public RateController control(Network network, List<Estimate> estimates) {
    requireOnePerLink(network, estimates.size(), "priors");
    return new RateController(
        catalog,
        new ControllerSetup(
            network, estimates, settings.services(), settings.seed(), ControllerSetup.CONVERGE));
  }

  /**
   * Simulates each policy on the same draws, as {@code headroom compare} does. It reads all
   * settings. As there, {@code greedy} and {@code mean-field} run with the inference {@code ep}
   * unless the setting {@code inference} gives all policies the same one.
   *
   * @param policies each as {@code NAME} or {@code NAME:key=value,key=value}. Without any, the
   *     setting {@code policy} is used, or else those of a bare {@code headroom compare}
   * @throws java.io.UncheckedIOException if a file that a setting names cannot be read
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted; the
   *     runs under way are then interrupted too
   */
  public Comparison compare(String... policies) {
    return new Experiments(catalog, settings).compare(List.of(policies));
  }

  static void requireOnePerLink(Network network, int given, String what) {
    if (given != network.linkCount()) {
      throw new BadInputException(
          "the number of %s is %s and that of links is %s; give one for each link"
              .formatted(what, given, network.linkCount()));
    }
  }
}
