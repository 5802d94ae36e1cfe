/** Bytes to text, and text to the numbers, keys and rows that every format is made of. */
@NullMarked
package org.headroom.topology.internal.text;

import org.jspecify.annotations.NullMarked;
