/** Graphs in arrays: shortest paths, components, random graphs and flows, and drawing. */
@NullMarked
package org.headroom.graph;

import org.jspecify.annotations.NullMarked;
