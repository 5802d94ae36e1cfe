/** Follows the README and the how-to pages as a reader would, with all far ends on loopback. */
@NullMarked
package org.headroom.it.manual;

import org.jspecify.annotations.NullMarked;
