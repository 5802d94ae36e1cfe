/** Small helpers that several of Headroom's own bundles need. */
@NullMarked
package org.headroom.common;

import org.jspecify.annotations.NullMarked;
