/** The two loops, and the state that outlives a swap. For Headroom's own bundles only. */
@NullMarked
package org.headroom.controller;

import org.jspecify.annotations.NullMarked;
