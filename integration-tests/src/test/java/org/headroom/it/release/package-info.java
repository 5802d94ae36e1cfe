/** What release 1.0.0 stored, and what was built against it, must go on working. */
@NullMarked
package org.headroom.it.release;

import org.jspecify.annotations.NullMarked;
