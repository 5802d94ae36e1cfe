package org.headroom.cluster.internal.ignite;

import org.apache.ignite.compute.ComputeExecutionRejectedException;
import org.apache.ignite.lang.IgniteCallable;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;

/** One run of a sweep. Its failure is an answer, so that Ignite tries again only after a death. */
final class SweepRunTask implements IgniteCallable<SweepRunTask.Answer> {
  private static final long serialVersionUID = 1;

  private final byte[] work;

  SweepRunTask(byte[] work) {
    this.work = work;
  }

  @Override
  public Answer call() {
    MemberContext context = MemberContext.local();
    try {
      return new Answer(context.work(work), "", false);
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      if (context.isLeaving()) {
        throw new ComputeExecutionRejectedException("the member is leaving", e);
      }
      boolean mistake = e instanceof BadInputException;
      String message = e instanceof Error || e.getMessage() == null ? e.toString() : e.getMessage();
      return new Answer(
          null, mistake ? message : message + ", on the member " + context.address(), mistake);
    }
  }

  /** A result, or why there is none. */
  static final class Answer {
    private final byte @Nullable [] result;
    private final String problem;
    private final boolean mistake;

    Answer(byte @Nullable [] result, String problem, boolean mistake) {
      this.result = result;
      this.problem = problem;
      this.mistake = mistake;
    }

    byte[] result() {
      if (result == null) {
        throw mistake ? new BadInputException(problem) : new IllegalStateException(problem);
      }
      return result;
    }
  }
}
