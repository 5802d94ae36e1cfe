/** How {@code send} and the proxy pace bytes. It is no part of the API. */
@NullMarked
package org.headroom.client.pacing;

import org.jspecify.annotations.NullMarked;
