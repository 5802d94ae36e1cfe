/** Finds the bottlenecks that the user's routes leave out. */
@NullMarked
package org.headroom.mapper.internal;

import org.jspecify.annotations.NullMarked;
