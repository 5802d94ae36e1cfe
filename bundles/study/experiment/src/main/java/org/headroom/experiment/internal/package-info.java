/** The service through which a member of a cluster does runs. */
@NullMarked
package org.headroom.experiment.internal;

import org.jspecify.annotations.NullMarked;
