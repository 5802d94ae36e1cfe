package org.headroom.controller;

/** Where controllers run: in this JVM, or on a {@link Cluster}. */
public interface Host {
  /** This JVM. */
  Host LOCAL =
      new Host() {
        @Override
        public Control start(Supervisor supervisor, Setup setup) {
          return Controller.start(supervisor, setup);
        }

        @Override
        public Control resume(Supervisor supervisor, Snapshot snapshot) {
          return Controller.resume(supervisor, snapshot);
        }
      };

  /** As {@link Controller#start}. */
  Control start(Supervisor supervisor, Setup setup);

  /** As {@link Controller#resume}. */
  Control resume(Supervisor supervisor, Snapshot snapshot);

  /**
   * Call this before handing out rates that were worked out earlier. Any thread may; it is cheap.
   *
   * @throws Unavailable if this side of a split cluster is not in charge
   */
  default void requireQuorum() {}
}
