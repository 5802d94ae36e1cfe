/**
 * What each kind of service must do, as JUnit 5 suites. A plugin's test extends the contract of its
 * kind and supplies its factory; the built-in services are tested the same way.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.headroom.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
