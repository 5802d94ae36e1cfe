package org.headroom.experiment.internal;

import org.headroom.controller.host.Cluster;
import org.headroom.experiment.RunExecutor;
import org.headroom.experiment.RunSpec;
import org.headroom.registry.ServiceCatalog;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Does runs for whoever submitted a sweep to this member's cluster. */
@Component
public final class RunWorker implements Cluster.Worker {
  private final RunExecutor executor;

  @Activate
  public RunWorker(@Reference ServiceCatalog catalog) {
    executor = new RunExecutor(catalog);
  }

  @Override
  public byte[] run(byte[] job) {
    return executor.execute(RunSpec.fromBytes(job)).toBytes();
  }
}
