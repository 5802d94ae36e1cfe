package org.headroom.server.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class GroupCommitTest {
  @Test
  void thoseWhoWaitShareOneStepAndItsFailure() throws Exception {
    CompletableFuture<Void> entered = new CompletableFuture<>();
    CompletableFuture<Void> release = new CompletableFuture<>();
    List<Set<Integer>> groups = new CopyOnWriteArrayList<>();
    GroupCommit<Integer> commit =
        new GroupCommit<>(
            items -> {
              groups.add(Set.copyOf(items));
              entered.complete(null);
              release.join();
              if (items.size() > 1) {
                throw new IllegalStateException("full");
              }
            });
    Set<Integer> failed = ConcurrentHashMap.newKeySet();
    List<Thread> callers = new ArrayList<>();
    for (int item = 0; item < 4; item++) {
      int own = item;
      Thread caller = new Thread(() -> commit.submit(own));
      caller.setUncaughtExceptionHandler((thread, error) -> failed.add(own));
      callers.add(caller);
      caller.start();
      entered.join();
      while (caller.getState() == Thread.State.RUNNABLE) {
        Thread.sleep(1);
      }
    }

    release.complete(null);
    for (Thread caller : callers) {
      caller.join();
    }
    commit.submit(4);

    assertThat(groups).containsExactly(Set.of(0), Set.of(1, 2, 3), Set.of(4));
    assertThat(failed).containsExactlyInAnyOrder(1, 2, 3);
  }
}
