/**
 * Readers for other tools' topology formats. Each reports what a file holds and changes nothing.
 */
@NullMarked
package org.headroom.topology.internal.format;

import org.jspecify.annotations.NullMarked;
