/** Steps of the build: staging the runtime, and checking its features and its API. */
@NullMarked
package org.headroom.tools;

import org.jspecify.annotations.NullMarked;
