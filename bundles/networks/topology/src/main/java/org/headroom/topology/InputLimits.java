package org.headroom.topology;

import org.headroom.text.FileLimits;

/**
 * How much input is accepted. A reader stops at the first record past a limit.
 *
 * @param bytes of one file or request body, after unpacking
 * @param links the most links, and the most nodes
 * @param flows the most flows or demands
 */
public record InputLimits(int bytes, int links, int flows) {
  /** For files on the command line. */
  public static final InputLimits FILES =
      new InputLimits(FileLimits.BYTES, FileLimits.LINKS, FileLimits.FLOWS);

  /** Routes that are found may be as long in all as written ones, at 4 bytes a hop. */
  long hops() {
    return bytes / 4;
  }
}
