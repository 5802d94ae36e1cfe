/** Runs a policy that is written in Python. The bundle of such a file imports this package. */
@Export(
    attribute = {"headroom=internal", "mandatory:=headroom"},
    substitution = Export.Substitution.NOIMPORT)
@Version("1.2.0")
@NullMarked
package org.headroom.plugins.python;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
