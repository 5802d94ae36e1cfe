/** Reports of experiments. For Headroom's own bundles only. */
@NullMarked
package org.headroom.report;

import org.jspecify.annotations.NullMarked;
