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
  // Written while all threads wait at the barrier, and read before they next reach it.
  private List<String> madeCalls = List.of();
  private List<double[]> madeOffers = List.of();

  Exchange(int parts) {
    calls = new String[parts];
    offers = new double[parts][];
    barrier =
        new CyclicBarrier(
            parts,
            () -> {
              madeCalls = List.of(calls);
              madeOffers = List.of(offers);
            });
  }

  /** Waits for all parts to make the same call, and returns what each offered. */
  List<double[]> meet(int part, String call, double[] offer) {
    calls[part] = call;
    offers[part] = offer;
    try {
      barrier.await(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OutOfStep("part " + part + " was interrupted in " + call);
    } catch (BrokenBarrierException | TimeoutException e) {
      throw new OutOfStep("part " + part + " waited in vain in " + call);
    }
    if (!madeCalls.stream().allMatch(call::equals)) {
      throw new OutOfStep("all parts must make the same calls, but these made " + madeCalls);
    }
    return madeOffers;
  }

  /** Ends the test of every part, since none can go on without the others. */
  static final class OutOfStep extends AssertionError {
    private static final long serialVersionUID = 1;

    OutOfStep(String message) {
      super(message);
    }
  }
}
