package org.headroom.api.service;

import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The belief before any observation. It is asked once for each link. Swapped in while a network
 * runs, it replaces the belief only of links that have carried no traffic yet.
 */
@ConsumerType
public interface Prior {
  Belief belief(String link, Estimate estimate);

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    Prior create(Context context);
  }
}
