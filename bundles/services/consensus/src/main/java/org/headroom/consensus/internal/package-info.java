/** Ways for the link processes to agree on which of them probe. */
@NullMarked
package org.headroom.consensus.internal;

import org.jspecify.annotations.NullMarked;
