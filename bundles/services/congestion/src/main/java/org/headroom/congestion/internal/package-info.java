/** The paper's congestion model. */
@NullMarked
package org.headroom.congestion.internal;

import org.jspecify.annotations.NullMarked;
