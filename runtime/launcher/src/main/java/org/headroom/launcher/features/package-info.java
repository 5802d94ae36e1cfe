/** Reads a distribution's features, for the launcher, the build and {@code headroom package}. */
@NullMarked
package org.headroom.launcher.features;

import org.jspecify.annotations.NullMarked;
