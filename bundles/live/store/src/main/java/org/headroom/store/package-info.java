/** What a server must not lose, in SQLite. For Headroom's own bundles only. */
@NullMarked
package org.headroom.store;

import org.jspecify.annotations.NullMarked;
