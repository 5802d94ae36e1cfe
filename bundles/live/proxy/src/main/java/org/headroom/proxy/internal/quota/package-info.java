/**
 * Holds requests to their flows' grants, and turns an API's answers into true reports. Times are in
 * seconds, and all runs on the proxy's one event loop. See {@code docs/proxy.md}.
 */
@NullMarked
package org.headroom.proxy.internal.quota;

import org.jspecify.annotations.NullMarked;
