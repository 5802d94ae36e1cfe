/**
 * The simulator's contract. These are the only types that hold true capacities, and none of them
 * reaches a prior, an inference or a policy.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.headroom.api.simulation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
