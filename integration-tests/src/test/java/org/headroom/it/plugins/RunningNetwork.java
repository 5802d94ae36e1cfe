package org.headroom.it.plugins;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A simulated network in the container, whose controller plays round after round. */
public interface RunningNetwork extends AutoCloseable {
  /** Which service of a kind runs, from which bundle, and why if it is not the wanted one. */
  record Status(String running, String bundle, @Nullable String problem) {}

  void use(String kind, String service);

  Status status(String kind);

  /** The capacity that the policy aims the first link at. */
  double aim();

  /** The mean of the belief about the first link. */
  double estimate();

  /** Those on record, each starting with its type. */
  List<String> faultsAndFallbacks();

  /** How many rounds were played; the largest long once one has thrown, so that nobody waits. */
  long rounds();

  default void awaitRounds(int more) {
    long start = rounds();
    Folder.until(() -> rounds() == Long.MAX_VALUE || rounds() - start >= more);
  }

  /** Fails if a round threw or was not counted. */
  @Override
  void close();
}
