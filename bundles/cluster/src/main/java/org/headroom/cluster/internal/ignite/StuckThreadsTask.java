package org.headroom.cluster.internal.ignite;

import org.headroom.common.StuckThreads;

/** Asks a member for its threads that will not stop. */
final class StuckThreadsTask extends RemoteTask<String[]> {
  private static final long serialVersionUID = 1;

  @Override
  String[] runOn(MemberContext context) {
    return StuckThreads.describeAll().stream()
        .map(line -> "on the member " + context.address() + ", " + line)
        .toArray(String[]::new);
  }
}
