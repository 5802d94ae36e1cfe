/** The commands that simulate: compare, sweep and reproduce. */
@NullMarked
package org.headroom.cli.study.internal;

import org.jspecify.annotations.NullMarked;
