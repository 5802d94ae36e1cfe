/**
 * Compiles one Java file into a bundle, in memory. It does for that file what Maven and bnd do for
 * a project, quickly enough to follow edits. None of it is loaded until there is such a file.
 */
@NullMarked
package org.headroom.plugins.internal.source;

import org.jspecify.annotations.NullMarked;
