package org.headroom.api.service;

/**
 * Something that an {@link Interpreter} has found out, and that users should be told.
 *
 * @param id of the flow or the link that it is about
 * @param rate in the network's unit; each type says what it is
 */
public record Finding(Type type, String id, double rate) {
  /** What was found. */
  public enum Type {
    /** Something outside the network holds a flow to this rate. */
    LIMITED,
    /** Traffic that is not steered keeps a link's queue full, and leaves about this rate. */
    RIVAL,
    /** A link has carried this rate, and the reports cannot tell how much more it could. */
    LOWER_BOUND
  }
}
