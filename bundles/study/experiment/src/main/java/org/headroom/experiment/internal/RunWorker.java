package org.headroom.experiment.internal;

import org.headroom.controller.Catalog;
import org.headroom.controller.Cluster;
import org.headroom.experiment.RunSpec;
import org.headroom.experiment.Runs;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Does runs for whoever submitted a sweep to this member's cluster. */
@Component
public final class RunWorker implements Cluster.Worker {
  private final Runs runs;

  @Activate
  public RunWorker(@Reference Catalog catalog) {
    runs = new Runs(catalog);
  }

  @Override
  public byte[] run(byte[] job) {
    return runs.execute(RunSpec.fromBytes(job)).toBytes();
  }
}
