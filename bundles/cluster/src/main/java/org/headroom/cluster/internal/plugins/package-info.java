/** Makes sure that members run the same services as whoever gives them work. */
@NullMarked
package org.headroom.cluster.internal.plugins;

import org.jspecify.annotations.NullMarked;
