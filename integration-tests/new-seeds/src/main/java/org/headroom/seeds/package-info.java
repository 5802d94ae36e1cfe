/** Joins the class path of the bundles' tests under {@code -Plong}. */
@NullMarked
package org.headroom.seeds;

import org.jspecify.annotations.NullMarked;
