/** True capacities, the events that change them, and the feedback that flows give. */
@NullMarked
package org.headroom.simulator.internal;

import org.jspecify.annotations.NullMarked;
