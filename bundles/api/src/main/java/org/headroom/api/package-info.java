/**
 * The immutable values that travel round the loop: networks, observations, beliefs and allocations.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.headroom.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
