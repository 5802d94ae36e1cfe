package org.headroom.inference.grid.internal;

import java.util.List;

/** What has been learnt about the feedback, pooled and for each flow. */
final class Trust {
  /** The weight that old counts keep from round to round, so that feedback may change. */
  private static final double MEMORY = 0.99;

  private Tally closed;
  private Tally open = new Tally();
  private Habits habits;

  Trust() {
    this(new Tally(), Habits.blank(List.of()));
  }

  Trust(Tally pooled, Habits habits) {
    this.closed = pooled;
    this.habits = habits;
  }

  Tally pooled() {
    return closed.plus(1, open);
  }

  Habits habits() {
    return habits;
  }

  /** Judges a new round, and learns from it. */
  Blame.Verdict hear(Round round) {
    habits = habits.in(round.observation().network());
    Blame.Verdict verdict = revise(round);
    habits.absorb(MEMORY, verdict.habits());
    return verdict;
  }

  /** Judges an open round by all the others, and replaces its pooled counts. */
  Blame.Verdict revise(Round round) {
    Tally others = open.plus(-1, round.tally());
    Habits known = habits.in(round.observation().network());
    Blame.Verdict verdict = new Blame(round, known).judge(closed.plus(1, others));
    round.judge(verdict);
    open = others.plus(1, round.tally());
    return verdict;
  }

  void close(Round round) {
    open = open.plus(-1, round.tally());
    closed = round.tally().plus(MEMORY, closed);
  }
}
