/** Headroom's own formats: the network file and observation logs. */
@NullMarked
package org.headroom.topology.internal.file;

import org.jspecify.annotations.NullMarked;
