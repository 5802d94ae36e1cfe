/**
 * The contracts that plugins implement. A plugin registers a factory, marked with {@link
 * org.headroom.api.service.Provides}, and each run gets an instance of its own. An instance is
 * called by one thread at a time.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.headroom.api.service;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
