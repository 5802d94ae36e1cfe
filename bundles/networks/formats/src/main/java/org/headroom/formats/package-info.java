/** Readers for other tools' topologies and demands. Each reports what a file holds. */
@NullMarked
package org.headroom.formats;

import org.jspecify.annotations.NullMarked;
