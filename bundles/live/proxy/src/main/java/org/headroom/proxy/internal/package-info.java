/** {@code headroom proxy}: steers programs that know nothing of Headroom. */
@NullMarked
package org.headroom.proxy.internal;

import org.jspecify.annotations.NullMarked;
