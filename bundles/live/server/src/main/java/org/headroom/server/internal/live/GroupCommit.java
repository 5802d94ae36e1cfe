package org.headroom.server.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Lets callers share one slow step. While it runs, newcomers gather; the first of them then runs it
 * for all.
 */
final class GroupCommit<T> {
  private final Consumer<List<T>> step;
  private final Object running = new Object();
  private Group<T> gathering = new Group<>();

  private static final class Group<T> {
    final List<T> items = new ArrayList<>();
    final CompletableFuture<Optional<RuntimeException>> failure = new CompletableFuture<>();
  }

  GroupCommit(Consumer<List<T>> step) {
    this.step = step;
  }

  /** Returns when the step has run with this item, or throws what the step threw. */
  void submit(T item) {
    Group<T> group;
    boolean first;
    synchronized (this) {
      group = gathering;
      first = group.items.isEmpty();
      group.items.add(item);
    }
    if (first) {
      lead(group);
    }
    Optional<RuntimeException> failure = group.failure.join();
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  private void lead(Group<T> group) {
    Optional<RuntimeException> failure = Optional.empty();
    synchronized (running) {
      synchronized (this) {
        gathering = new Group<>();
      }
      try {
        step.accept(group.items);
      } catch (RuntimeException e) {
        failure = Optional.of(e);
      } catch (Error e) {
        failure = Optional.of(new IllegalStateException(e));
      }
    }
    group.failure.complete(failure);
  }
}
