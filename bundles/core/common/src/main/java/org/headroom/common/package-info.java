/** Small helpers that several of Headroom's own bundles need. */
@Export(
    attribute = {"headroom=internal", "mandatory:=headroom"},
    substitution = Export.Substitution.NOIMPORT)
@Version("1.0.0")
@NullMarked
package org.headroom.common;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
