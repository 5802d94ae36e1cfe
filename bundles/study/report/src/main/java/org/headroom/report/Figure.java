package org.headroom.report;

import org.headroom.report.internal.plot.Canvas;

/**
 * A finished plot.
 *
 * @param name of its files, without the extension
 */
record Figure(String name, String caption, Canvas canvas) {}
