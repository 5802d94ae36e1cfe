/** What Ignite provides: membership, messages, backups and jobs. */
@NullMarked
package org.headroom.cluster.internal.ignite;

import org.jspecify.annotations.NullMarked;
