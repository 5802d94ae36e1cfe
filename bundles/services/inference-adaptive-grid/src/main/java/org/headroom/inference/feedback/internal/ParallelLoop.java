package org.headroom.inference.feedback.internal;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.headroom.api.service.Interruption;

/** Loops whose steps are independent, so that the result does not depend on the threads. */
public final class ParallelLoop {
  /** Below this many links, handing work to other cores costs more than it saves. */
  private static final int MANY_LINKS = 256;

  private ParallelLoop() {}

  public static void overLinks(int links, IntConsumer step) {
    run(links, links >= MANY_LINKS, step);
  }

  /** For a few large steps. */
  static void overBlocks(int blocks, IntConsumer step) {
    run(blocks, blocks > 1, step);
  }

  private static void run(int count, boolean parallel, IntConsumer step) {
    IntStream steps = IntStream.range(0, count);
    // The caller takes part, so its interrupt ends the loop.
    (parallel ? steps.parallel() : steps)
        .forEach(
            i -> {
              Interruption.check();
              step.accept(i);
            });
  }
}
