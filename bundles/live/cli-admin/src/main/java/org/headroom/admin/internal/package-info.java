/** Commands that talk to a running server. */
@NullMarked
package org.headroom.admin.internal;

import org.jspecify.annotations.NullMarked;
