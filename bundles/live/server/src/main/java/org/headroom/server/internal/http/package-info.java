/** The routes of {@code openapi.yaml}. */
@NullMarked
package org.headroom.server.internal.http;

import org.jspecify.annotations.NullMarked;
