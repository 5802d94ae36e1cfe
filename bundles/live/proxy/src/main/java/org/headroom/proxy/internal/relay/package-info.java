/**
 * Accepts programs' connections and carries their bytes and requests to the far end. Netty parses
 * SOCKS and HTTP. Nothing that passes through is logged, since any of it may be a credential.
 */
@NullMarked
package org.headroom.proxy.internal.relay;

import org.jspecify.annotations.NullMarked;
