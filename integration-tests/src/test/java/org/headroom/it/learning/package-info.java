/** The default pair's targets, measured through the command line. */
@NullMarked
package org.headroom.it.learning;

import org.jspecify.annotations.NullMarked;
