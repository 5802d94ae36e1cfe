/** What {@code send} shares with the proxy. It is no part of the API. */
@Export
@Version("1.0.0")
@NullMarked
package org.headroom.cli.transfer;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
