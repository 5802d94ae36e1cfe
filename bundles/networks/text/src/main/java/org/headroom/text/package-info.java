/** Reads text as people and tools write it: JSON, YAML, XML, CSV, ids and rates. */
@NullMarked
package org.headroom.text;

import org.jspecify.annotations.NullMarked;
