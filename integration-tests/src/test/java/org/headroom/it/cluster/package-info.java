/** Clusters of real JVMs. */
@NullMarked
package org.headroom.it.cluster;

import org.jspecify.annotations.NullMarked;
