/** The commands that work on files: solve, infer, inspect and convert. */
@NullMarked
package org.headroom.cli.files.internal;

import org.jspecify.annotations.NullMarked;
