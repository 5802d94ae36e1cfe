package org.headroom.client.metering;

/** The least value of this span of time and the one before it; 0 until there is one. */
public final class RecentMinimum {
  private final long span;
  private boolean empty = true;
  private long started;
  private long current;
  private long previous;

  public RecentMinimum(long span) {
    this.span = span;
  }

  public void add(long now, long value) {
    if (empty || now - started >= span) {
      // After a long silence, what came before it says nothing about now.
      previous = empty || now - started >= 3 * span ? value : current;
      current = value;
      started = now;
      empty = false;
    }
    current = Math.min(current, value);
  }

  public long get() {
    return Math.min(current, previous);
  }
}
