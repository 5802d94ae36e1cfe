/** How commands reach a server. For Headroom's own bundles only. */
@NullMarked
package org.headroom.admin;

import org.jspecify.annotations.NullMarked;
