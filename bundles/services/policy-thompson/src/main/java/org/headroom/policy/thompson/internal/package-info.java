/** Thompson sampling, as a baseline. */
@NullMarked
package org.headroom.policy.thompson.internal;

import org.jspecify.annotations.NullMarked;
