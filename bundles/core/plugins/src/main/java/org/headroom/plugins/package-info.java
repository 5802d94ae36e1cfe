/** A folder of plugin jars that the container follows while it runs. */
@Export(
    attribute = {"headroom=internal", "mandatory:=headroom"},
    substitution = Export.Substitution.NOIMPORT)
@Version("1.1.0")
@NullMarked
package org.headroom.plugins;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
