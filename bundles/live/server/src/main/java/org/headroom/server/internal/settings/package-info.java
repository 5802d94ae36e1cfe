/** The settings of the server and its services, from the files in {@code config/}. */
@NullMarked
package org.headroom.server.internal.settings;

import org.jspecify.annotations.NullMarked;
