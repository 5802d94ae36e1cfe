/** Turns the factories in the OSGi service registry into the catalog. */
@NullMarked
package org.headroom.registry.internal;

import org.jspecify.annotations.NullMarked;
