/** The paper's optimal learning policy, in its mean-field approximation. */
@NullMarked
package org.headroom.policy.meanfield.internal;

import org.jspecify.annotations.NullMarked;
