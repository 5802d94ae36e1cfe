/** What the common HTTP APIs say about their quotas. See docs/proxy.md. */
@NullMarked
package org.headroom.readers.internal;

import org.jspecify.annotations.NullMarked;
