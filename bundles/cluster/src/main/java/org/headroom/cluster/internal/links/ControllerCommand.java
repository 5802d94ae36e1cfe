package org.headroom.cluster.internal.links;

import java.util.Optional;
import org.headroom.api.Observation;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

/**
 * What a controller is asked to do.
 *
 * @param setup what it is in charge of afterwards
 * @param seen the round that it closes, if it closes one
 */
record ControllerCommand(Action action, ControllerSetup setup, Optional<Observation> seen) {
  /** Whatever the action, the services that the order names take over first. */
  enum Action {
    START,
    OBSERVE,
    RESHAPE,
    SWAP,
    /** Gives links that have carried nothing the beliefs of a new prior. */
    ADOPT_PRIOR
  }

  ControllerCommand(Action action, ControllerSetup setup) {
    this(action, setup, Optional.empty());
  }

  /** For one part, and without the services, which its order names. */
  ControllerCommand cut(PartSplitter splitter, int part) {
    return new ControllerCommand(
        action,
        splitter.cut(setup, part).with(ServiceChoices.DEFAULTS),
        seen.map(whole -> splitter.cut(whole, part)));
  }

  void applyTo(Controller controller) {
    switch (action) {
      case OBSERVE -> controller.observe(seen.orElseThrow(), setup.network());
      case RESHAPE -> controller.reshape(setup.network(), setup.estimates());
      case ADOPT_PRIOR ->
          controller.use(ServiceKind.PRIOR, controller.setup().services().get(ServiceKind.PRIOR));
      case START, SWAP -> {}
    }
  }
}
