package org.headroom.testkit;

import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Where the threads of a partition meet. It fails, and never hangs, when they fall out of step. */
final class Exchange {
  private static final int TIMEOUT_SECONDS = 120;

  private final String[] calls;
  private final double[][] offers;
  private final CyclicBarrier barrier;

  Exchange(int parts) {
    calls = new String[parts];
    offers = new double[parts][];
    barrier = new CyclicBarrier(parts);
  }

  /** Waits for all parts to make the same call, and returns what each offered. */
  List<double[]> meet(int part, String call, double[] offer) {
    calls[part] = call;
    offers[part] = offer;
    try {
      barrier.await(TIMEOUT_SECONDS, TimeUnit.SECONDS);
      List<String> made = List.of(calls);
      List<double[]> offered = List.of(offers);
      // No part may make its next call until all have read this one.
      barrier.await(TIMEOUT_SECONDS, TimeUnit.SECONDS);
      if (!made.stream().allMatch(call::equals)) {
        throw new AssertionError("all parts must make the same calls, but these made " + made);
      }
      return offered;
    } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
      throw new AssertionError("part " + part + " waited in vain in " + call, e);
    }
  }
}
