/** Teaches the proxy what an HTTP API says about its quotas. */
@Export
@Version("1.0.0")
@NullMarked
package org.headroom.api.quota;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
