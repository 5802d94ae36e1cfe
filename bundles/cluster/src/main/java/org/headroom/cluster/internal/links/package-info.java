/**
 * One network's links, spread over parts that each run the ordinary controller. It knows no Ignite.
 */
@NullMarked
package org.headroom.cluster.internal.links;

import org.jspecify.annotations.NullMarked;
