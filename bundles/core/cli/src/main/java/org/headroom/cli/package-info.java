/** What commands have in common. For Headroom's own bundles only. */
@NullMarked
package org.headroom.cli;

import org.jspecify.annotations.NullMarked;
