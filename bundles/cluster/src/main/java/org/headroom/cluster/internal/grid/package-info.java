/** What Ignite provides: membership, messages, backups and jobs. */
@NullMarked
package org.headroom.cluster.internal.grid;

import org.jspecify.annotations.NullMarked;
