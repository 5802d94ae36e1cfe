package org.headroom.cli.transfer.internal;

/** The least value of this span of time and the one before it; 0 until there is one. */
final class RecentMinimum {
  private final long span;
  private boolean empty = true;
  private long started;
  private long current;
  private long previous;

  RecentMinimum(long span) {
    this.span = span;
  }

  void add(long now, long value) {
    if (empty || now - started >= span) {
      previous = empty ? value : current;
      current = value;
      started = now;
      empty = false;
    }
    current = Math.min(current, value);
  }

  long get() {
    return Math.min(current, previous);
  }
}
