/** Puts readers, rules and routing together. */
@NullMarked
package org.headroom.topology.internal;

import org.jspecify.annotations.NullMarked;
