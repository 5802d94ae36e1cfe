/** How {@code send} and the proxy measure bytes. It is no part of the API. */
@NullMarked
package org.headroom.client.metering;

import org.jspecify.annotations.NullMarked;
