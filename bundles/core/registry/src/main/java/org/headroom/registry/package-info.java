/** The installed services, and how users choose among them. For Headroom's own bundles only. */
@NullMarked
package org.headroom.registry;

import org.jspecify.annotations.NullMarked;
