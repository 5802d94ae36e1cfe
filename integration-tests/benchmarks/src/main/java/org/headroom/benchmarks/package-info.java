/** Each speed target of Headroom, measured beside its yardstick in one run. */
@NullMarked
package org.headroom.benchmarks;

import org.jspecify.annotations.NullMarked;
