/** Additive increase and multiplicative decrease by each flow alone, as a baseline. */
@NullMarked
package org.headroom.policy.aimd.internal;

import org.jspecify.annotations.NullMarked;
