/** Static SVG plots that need no script, font or style figure. */
@NullMarked
package org.headroom.report.internal.plot;

import org.jspecify.annotations.NullMarked;
