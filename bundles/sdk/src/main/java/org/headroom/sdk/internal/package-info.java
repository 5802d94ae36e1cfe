/** The commands that start a plugin's project and package a custom distribution. */
@NullMarked
package org.headroom.sdk.internal;

import org.jspecify.annotations.NullMarked;
