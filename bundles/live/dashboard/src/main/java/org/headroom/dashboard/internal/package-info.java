/** Serves the dashboard's files. The page holds no data: it gets all of it from the API. */
@NullMarked
package org.headroom.dashboard.internal;

import org.jspecify.annotations.NullMarked;
