package org.headroom.api;

/** What a flow said about a round (the paper's v). */
public enum Signal {
  /** It reported, and saw no congestion. Its route may have been congested all the same. */
  CLEAR,
  /** It saw congestion somewhere on its route. */
  CONGESTED,
  /** It did not report, which is no evidence either way. */
  UNKNOWN
}
