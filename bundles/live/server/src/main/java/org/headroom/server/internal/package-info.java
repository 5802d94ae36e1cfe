/** {@code headroom serve}: the data folder, the settings, the listener and the shell. */
@NullMarked
package org.headroom.server.internal;

import org.jspecify.annotations.NullMarked;
