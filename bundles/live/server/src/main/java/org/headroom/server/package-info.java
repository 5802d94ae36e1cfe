/** A server in this process. For Headroom's own bundles only. */
@NullMarked
package org.headroom.server;

import org.jspecify.annotations.NullMarked;
