/** The services on a plain class path, for the library and the benchmarks. It is no API. */
@NullMarked
package org.headroom.library.internal;

import org.jspecify.annotations.NullMarked;
