/**
 * Holds a flow to its granted rate, and measures what got through and whether it met congestion.
 * All of it runs on the proxy's one event loop. See {@code docs/proxy.md}.
 */
@NullMarked
package org.headroom.proxy.internal.pacing;

import org.jspecify.annotations.NullMarked;
