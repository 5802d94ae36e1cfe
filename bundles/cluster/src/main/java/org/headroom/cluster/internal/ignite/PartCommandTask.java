package org.headroom.cluster.internal.ignite;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.ignite.lang.IgniteCallable;

/** One attempt of one part at one command. Ignite cannot copy a record. */
final class PartCommandTask implements IgniteCallable<byte[]> {
  private static final long serialVersionUID = 1;

  /** The member of each part. */
  final List<UUID> members;

  /** Where the last committed state is, and where the next goes. */
  final PartStateKey from;

  final PartStateKey to;
  final byte[] body;

  PartCommandTask(PartStateKey from, PartStateKey to, List<UUID> members, byte[] body) {
    this.from = from;
    this.to = to;
    this.members = new ArrayList<>(members);
    this.body = body;
  }

  @Override
  public byte[] call() {
    return MemberContext.local().execute(this);
  }
}
