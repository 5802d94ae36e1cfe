package org.headroom.cluster.internal.ignite;

import java.util.Objects;
import org.apache.ignite.Ignite;
import org.apache.ignite.lang.IgniteCallable;
import org.apache.ignite.resources.IgniteInstanceResource;
import org.jspecify.annotations.Nullable;

/**
 * Something that a client has a member do. Ignite copies its fields, and cannot copy a record.
 *
 * @param <R> the answer
 */
abstract class RemoteTask<R> implements IgniteCallable<R> {
  private static final long serialVersionUID = 1;

  @IgniteInstanceResource private transient @Nullable Ignite ignite;

  abstract R runOn(MemberContext context);

  @Override
  public final R call() {
    return runOn(MemberContext.of(Objects.requireNonNull(ignite)));
  }
}
