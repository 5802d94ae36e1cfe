/**
 * Networks that are being steered: their rounds, their flows, and the rule that nothing is lost.
 */
@NullMarked
package org.headroom.server.internal.live;

import org.jspecify.annotations.NullMarked;
