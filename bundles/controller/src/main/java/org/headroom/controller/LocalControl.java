package org.headroom.controller;

import java.util.List;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.service.Plan;

/** A controller in this JVM. */
record LocalControl(Controller controller) implements Control {
  @Override
  public Setup setup() {
    return controller.setup();
  }

  @Override
  public long round() {
    return controller.round();
  }

  @Override
  public Allocation allocation() {
    return controller.allocation();
  }

  @Override
  public Plan plan() {
    return controller.plan();
  }

  @Override
  public List<Belief> beliefs() {
    return controller.beliefs();
  }

  @Override
  public Allocation observe(Observation observation, Network next) {
    return controller.observe(observation, next);
  }

  @Override
  public Allocation reshape(Network next, List<Estimate> estimates) {
    return controller.reshape(next, estimates);
  }

  @Override
  public void use(Kind kind, Choice choice) {
    controller.use(kind, choice);
  }

  @Override
  public void refresh() {
    controller.refresh();
  }

  @Override
  public Snapshot snapshot() {
    return controller.snapshot();
  }

  @Override
  public String placement() {
    return "in this process";
  }

  @Override
  public void close() {}
}
