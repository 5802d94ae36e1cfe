package org.headroom.cluster.internal.links;

import java.util.List;
import org.headroom.controller.host.ClusterUnavailableException;

/**
 * The members that hold one network's parts. Lists have an element for each part. A method throws
 * {@link AttemptAbortedException} if a member's coming or going got in its way, and {@link
 * ClusterUnavailableException} if there is no majority.
 */
public interface PartHosts extends AutoCloseable {
  /** Settles which member takes each part; true if that has changed. */
  boolean assignMembers();

  /** The address of each part's member. */
  List<String> addresses();

  /** Has the parts carry out their commands together, and returns their replies. */
  List<byte[]> run(List<byte[]> commands);

  /** Makes the states that the last {@link #run} stored the ones that count. */
  void commit();

  /** Stores and commits states that came from elsewhere. */
  void seed(List<byte[]> states);

  /** The committed states; empty if any is lost. */
  List<byte[]> states();

  @Override
  void close();
}
