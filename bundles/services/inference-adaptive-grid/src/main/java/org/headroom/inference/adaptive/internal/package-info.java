/** The default inference, for links and flows as they really behave; see docs/learning.md. */
@NullMarked
package org.headroom.inference.adaptive.internal;

import org.jspecify.annotations.NullMarked;
