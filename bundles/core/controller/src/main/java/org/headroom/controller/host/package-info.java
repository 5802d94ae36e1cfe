/** What a command needs to run controllers here or, if that feature is installed, on a cluster. */
@NullMarked
package org.headroom.controller.host;

import org.jspecify.annotations.NullMarked;
