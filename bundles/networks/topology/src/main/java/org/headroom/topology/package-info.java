/**
 * Network files, topologies, observation logs and random networks. For Headroom's own bundles only.
 */
@NullMarked
package org.headroom.topology;

import org.jspecify.annotations.NullMarked;
