/** An upper-confidence policy, as a baseline. */
@NullMarked
package org.headroom.policy.ucb.internal;

import org.jspecify.annotations.NullMarked;
