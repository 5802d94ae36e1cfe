/** A simulated network under a controller, and its scores. For Headroom's own bundles only. */
@NullMarked
package org.headroom.simulation;

import org.jspecify.annotations.NullMarked;
