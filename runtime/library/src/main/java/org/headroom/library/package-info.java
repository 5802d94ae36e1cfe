/**
 * Headroom inside a test or an application, without OSGi. Start at {@link
 * org.headroom.library.Headroom}.
 *
 * <p>Later releases keep this package and the packages {@code org.headroom.api*} compatible. All
 * other packages in the library's jar are internal.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.headroom.library;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
