package org.headroom.report.internal;

import org.headroom.report.internal.plot.Sheet;

/**
 * A finished plot.
 *
 * @param name of its file, without the extension
 */
record Figure(String name, String caption, String svg) {
  Figure(String name, String caption, Sheet sheet) {
    this(name, caption, sheet.finish(caption));
  }
}
