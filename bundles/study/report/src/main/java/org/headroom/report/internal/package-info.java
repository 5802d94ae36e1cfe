/** What a report says, and the figures that it shows. */
@NullMarked
package org.headroom.report.internal;

import org.jspecify.annotations.NullMarked;
