/**
 * Puts one flow under a Headroom server's control. It needs only the JDK and Jackson's core, and
 * works outside OSGi. Start with {@link org.headroom.client.Steering}.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.headroom.client;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
