/** A simulated network under a controller, and its scores. For Headroom's own bundles only. */
@Export(
    attribute = {"headroom=internal", "mandatory:=headroom"},
    substitution = Export.Substitution.NOIMPORT)
@Version("1.1.0")
@NullMarked
package org.headroom.simulation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
