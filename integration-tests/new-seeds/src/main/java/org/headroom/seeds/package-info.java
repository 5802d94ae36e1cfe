/** Joins the class path of the bundles' tests under {@code -Pnew-seeds}. */
@NullMarked
package org.headroom.seeds;

import org.jspecify.annotations.NullMarked;
