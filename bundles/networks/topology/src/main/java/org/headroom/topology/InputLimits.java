package org.headroom.topology;

/**
 * How much input is accepted. Input past a limit is refused before it is held in memory.
 *
 * @param bytes of one file or request body, after unpacking
 * @param links the most links, and the most nodes
 * @param flows the most flows or demands
 */
public record InputLimits(int bytes, int links, int flows) {
  /** For files on the command line. */
  public static final InputLimits FILES = new InputLimits(1 << 30, 2_000_000, 20_000_000);

  /** How deep lists, objects and elements may nest. */
  public static final int DEPTH = 64;
}
