/** Starts Felix with the features that a command needs, and hands the command line to it. */
@NullMarked
package org.headroom.launcher;

import org.jspecify.annotations.NullMarked;
