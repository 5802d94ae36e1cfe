package org.headroom.report.internal;

import org.headroom.report.internal.plot.SvgFigure;

/**
 * A finished plot.
 *
 * @param name of its file, without the extension
 */
record Figure(String name, String caption, String svg) {
  Figure(String name, String caption, SvgFigure figure) {
    this(name, caption, figure.finish(caption));
  }
}
