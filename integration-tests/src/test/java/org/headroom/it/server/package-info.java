/** {@code headroom serve} from outside: over HTTP, from a second terminal, and through crashes. */
@NullMarked
package org.headroom.it.server;

import org.jspecify.annotations.NullMarked;
