/** The list of members, and the certificates that they know each other by. */
@NullMarked
package org.headroom.cluster.internal.config;

import org.jspecify.annotations.NullMarked;
