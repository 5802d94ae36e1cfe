/** The commands and the service that start a member or connect to one. */
@NullMarked
package org.headroom.cluster.internal;

import org.jspecify.annotations.NullMarked;
