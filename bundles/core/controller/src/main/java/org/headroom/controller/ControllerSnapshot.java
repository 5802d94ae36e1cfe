package org.headroom.controller;

import java.util.List;
import java.util.Map;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.registry.ServiceKind;

/**
 * All that a controller needs to go on exactly where another stopped. It holds no plugin's classes.
 *
 * @param setup with today's flows and the services that are wanted today
 * @param saved the private state of the inference and the policy
 */
public record ControllerSnapshot(
    ControllerSetup setup,
    long round,
    Learnt learnt,
    Decision decision,
    Map<ServiceKind, SavedServiceState> saved,
    List<ServiceEvent> events,
    Map<String, Long> counts) {

  public ControllerSnapshot {
    saved = Map.copyOf(saved);
    events = List.copyOf(events);
    counts = Map.copyOf(counts);
  }

  /**
   * The evidence so far.
   *
   * @param peakLoads the highest load seen on each link
   * @param recent the latest observations that the beliefs include, oldest first
   * @param pending later ones, which they do not include yet
   */
  public record Learnt(
      List<Belief> priors,
      List<Belief> beliefs,
      Values peakLoads,
      List<Observation> recent,
      List<Observation> pending) {
    public Learnt {
      priors = List.copyOf(priors);
      beliefs = List.copyOf(beliefs);
      recent = List.copyOf(recent);
      pending = List.copyOf(pending);
    }
  }

  /**
   * What is in force.
   *
   * @param settled whether the solver has caught up with the plan
   */
  public record Decision(Plan plan, Allocation allocation, boolean settled) {}
}
