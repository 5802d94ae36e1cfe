/** A rule of thumb that needs no model, as a baseline. */
@NullMarked
package org.headroom.policy.rule.internal;

import org.jspecify.annotations.NullMarked;
