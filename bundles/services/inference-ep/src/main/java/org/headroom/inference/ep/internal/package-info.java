/** Expectation propagation, after Appendix A of the paper. */
@NullMarked
package org.headroom.inference.ep.internal;

import org.jspecify.annotations.NullMarked;
