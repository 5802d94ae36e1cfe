/** Simulated runs, their metrics, and sweeps of them. For Headroom's own bundles only. */
@Export(
    attribute = {"headroom=internal", "mandatory:=headroom"},
    substitution = Export.Substitution.NOIMPORT)
@Version("1.1.0")
@NullMarked
package org.headroom.experiment;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
