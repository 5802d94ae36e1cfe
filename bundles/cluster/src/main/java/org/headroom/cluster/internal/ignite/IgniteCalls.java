package org.headroom.cluster.internal.ignite;

import java.util.function.Supplier;
import javax.cache.CacheException;
import org.apache.ignite.IgniteCompute;
import org.apache.ignite.IgniteException;
import org.apache.ignite.cluster.ClusterGroup;
import org.headroom.cluster.internal.links.AttemptAbortedException;
import org.headroom.common.Causes;

/** Ignite reports a member's coming or going with any of three exceptions. */
final class IgniteCalls {
  private IgniteCalls() {}

  /** Makes a call, and turns those into an {@link AttemptAbortedException}. */
  static <T> T orAbort(Supplier<T> call) {
    try {
      return call.get();
    } catch (IgniteException | CacheException | IllegalStateException e) {
      throw new AttemptAbortedException(String.valueOf(Causes.root(e).getMessage()), e);
    }
  }

  static void runOrAbort(Runnable call) {
    orAbort(
        () -> {
          call.run();
          return call;
        });
  }

  /** Jobs on these members, in the pool where none waits for a thread. */
  static IgniteCompute parts(ClusterGroup members) {
    return members.ignite().compute(members).withExecutor(IgniteSettings.PARTS_POOL);
  }
}
