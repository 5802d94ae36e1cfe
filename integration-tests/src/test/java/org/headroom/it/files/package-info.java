/** The commands over files, run as a user would. */
@NullMarked
package org.headroom.it.files;

import org.jspecify.annotations.NullMarked;
