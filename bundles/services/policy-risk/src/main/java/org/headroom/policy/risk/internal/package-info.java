/** Holds each link at the congestion risk that an operator accepts, and probes where it pays. */
@NullMarked
package org.headroom.policy.risk.internal;

import org.jspecify.annotations.NullMarked;
