/** The policy that does not explore. */
@NullMarked
package org.headroom.policy.greedy.internal;

import org.jspecify.annotations.NullMarked;
