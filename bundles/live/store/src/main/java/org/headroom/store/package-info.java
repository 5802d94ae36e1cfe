/** What a server must not lose, on H2's MVStore. For Headroom's own bundles only. */
@NullMarked
package org.headroom.store;

import org.jspecify.annotations.NullMarked;
