package org.headroom.report.internal;

import org.headroom.report.internal.plot.SvgFigure;

/**
 * A finished plot.
 *
 * @param name of its file, without the extension
 * @param narrow whether it is for one column of a paper
 */
record Figure(String name, String caption, String svg, boolean narrow) {
  Figure(String name, String caption, SvgFigure figure) {
    this(name, caption, figure.finish(caption), figure.width() < SvgFigure.WIDE);
  }
}
