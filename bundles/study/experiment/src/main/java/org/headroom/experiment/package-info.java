/** Simulated runs, their metrics, and sweeps of them. For Headroom's own bundles only. */
@NullMarked
package org.headroom.experiment;

import org.jspecify.annotations.NullMarked;
