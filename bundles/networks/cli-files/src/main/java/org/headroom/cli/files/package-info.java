/** The options that say how to read a topology. For Headroom's own bundles only. */
@NullMarked
package org.headroom.cli.files;

import org.jspecify.annotations.NullMarked;
