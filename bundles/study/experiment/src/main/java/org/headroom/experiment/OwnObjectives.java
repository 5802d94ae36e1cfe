package org.headroom.experiment;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;

/** A solver with an objective of its own would seem to lose by the usual one, so it judges all. */
final class OwnObjectives {
  /** Asks for the flows' own utilities, whatever the solvers. */
  static final String NONE = "none";

  private OwnObjectives() {}

  /** Settles the objective of the arms of one case. */
  static List<RunConditions> shared(List<RunConditions> arms, ServiceCatalog catalog) {
    List<String> given =
        arms.stream().map(arm -> RunSetting.OBJECTIVE.in(arm.settings())).distinct().toList();
    if (given.size() > 1) {
      throw new BadInputException("the arms have different objectives; give one under 'settings'");
    }
    if (given.contains(NONE)) {
      return arms;
    }
    Function<RunConditions, ServiceChoice> own =
        arm -> given.contains("") ? arm.service(ServiceKind.SOLVER) : arm.referee();
    List<ServiceChoice> judges =
        arms.stream()
            .flatMap(arm -> Stream.of(arm.referee(), own.apply(arm)))
            .distinct()
            .map(choice -> catalog.select(ServiceKind.SOLVER, choice))
            .filter(solver -> solver.objective(solver.context()).isPresent())
            .map(ConfiguredService::choice)
            .toList();
    if (judges.size() > 1) {
      throw new BadInputException(
          "the solvers %s each have an objective; name the one that judges all with --objective, or 'objective:' in an experiment file"
              .formatted(judges));
    }
    if (judges.isEmpty() && !given.contains("")) {
      throw new BadInputException(
          "the solver %s has no objective of its own; name one that has, or give 'none'"
              .formatted(given.get(0)));
    }
    return judges.isEmpty()
        ? arms
        : arms.stream().map(arm -> arm.with(RunSetting.OBJECTIVE, judges.get(0))).toList();
  }
}
