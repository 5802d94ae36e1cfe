package org.headroom.controller.host;

import java.util.List;
import org.headroom.common.StuckThreads;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceSupervisor;

/** Where controllers run: by default in this JVM, or else on a {@link Cluster}. */
public interface ControllerHost {
  /** This JVM. */
  ControllerHost LOCAL = new ControllerHost() {};

  default NetworkControl start(ServiceSupervisor supervisor, ControllerSetup setup) {
    return Controller.start(supervisor, setup);
  }

  default NetworkControl resume(ServiceSupervisor supervisor, ControllerSnapshot snapshot) {
    return Controller.resume(supervisor, snapshot);
  }

  /**
   * Call this before handing out rates that were worked out earlier. Any thread may; it is cheap.
   *
   * @throws ClusterUnavailableException if this side of a split cluster is not in charge
   */
  default void requireQuorum() {}

  /** A line for each thread of a service that will not stop, here or on a member. */
  default List<String> stuckThreads() {
    return StuckThreads.describeAll();
  }
}
