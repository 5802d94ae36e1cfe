package org.headroom.api;

/**
 * What the reports of one round say about one link. A link that carried less than it was offered
 * was full, so that is its capacity. Otherwise what it carried is a floor on its capacity.
 *
 * @param offered what it would have carried if it had no limit; 0 if nothing was reported
 * @param offeredError the standard error of that, as a share of it
 * @param carried what got through it
 * @param carriedError likewise
 * @param statedLimit the capacity that the link itself has stated, as an API does; or 0
 * @param ambiguous whether its last shortfall may as well have come from somewhere else, so that
 *     what it carried then is only a lower bound
 * @param records how many times in a row it has carried more than ever since it was last full
 * @param queue what is known about a queue at this link
 */
public record LinkReading(
    double offered,
    double offeredError,
    double carried,
    double carriedError,
    double statedLimit,
    boolean ambiguous,
    int records,
    Queue queue) {

  /**
   * A queue that outlasts its cause.
   *
   * @param leftOver whether the round before may have left one, which would explain signals
   * @param calm how many rounds have passed since the link was full or most of its flows signalled
   * @param rounds for how many rounds in a row the flows have signalled although the link had room
   * @param rival whether giving way did not clear it, so that other traffic keeps it full
   * @param buffered whether its senders follow a real buffer, which hides a small overload for a
   *     round and then stays full
   */
  public record Queue(boolean leftOver, int calm, int rounds, boolean rival, boolean buffered) {
    public static final Queue NONE = new Queue(false, 0, 0, false, false);
  }

  /** A load that is known exactly, and nothing more. */
  public static LinkReading of(double load) {
    return new LinkReading(load, 0, load, 0, 0, false, 0, Queue.NONE);
  }
}
