/**
 * From signals to the links that congested, as {@code grid} and {@code adaptive} both work it out;
 * see docs/learning.md.
 */
@NullMarked
package org.headroom.inference.feedback.internal;

import org.jspecify.annotations.NullMarked;
