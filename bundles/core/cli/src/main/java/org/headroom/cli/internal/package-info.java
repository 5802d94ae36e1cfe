/** Finds the command that was asked for, runs it, and turns its end into an exit status. */
@NullMarked
package org.headroom.cli.internal;

import org.jspecify.annotations.NullMarked;
