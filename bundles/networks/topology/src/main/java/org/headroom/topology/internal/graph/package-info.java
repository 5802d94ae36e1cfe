/** Graphs, routes over them, and what is drawn at random. */
@NullMarked
package org.headroom.topology.internal.graph;

import org.jspecify.annotations.NullMarked;
