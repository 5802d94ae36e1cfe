/** A folder of plugin jars that the container follows while it runs. */
@NullMarked
package org.headroom.plugins;

import org.jspecify.annotations.NullMarked;
