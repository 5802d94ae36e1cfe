package org.headroom.cluster.internal.links;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.headroom.api.Peers;

/**
 * Serves {@link Peers#fetch}. A part remembers what the others wanted when it last made the same
 * request, and sends those values unasked. So a fetch that all parts have made before is one step,
 * which carries each wanted value once; any other takes three.
 */
final class FetchExchange {
  private static final int MOST_REQUESTS = 256;

  private final LinkAssignment assignment;
  private final int part;
  private final CollectiveExchange exchange;
  private final IdentityHashMap<int[], Request> requests = new IdentityHashMap<>();
  private int made;

  FetchExchange(LinkAssignment assignment, int part, CollectiveExchange exchange) {
    this.assignment = assignment;
    this.part = part;
    this.exchange = exchange;
  }

  void fetch(double[] byLink, int[] positions, double[] into) {
    if (requests.size() > MOST_REQUESTS) {
      requests.clear();
    }
    Request request = requests.computeIfAbsent(positions, Request::new);
    ByteBuffer[] incoming =
        exchange.exchange(CollectiveExchange.FETCH, other -> request.answer(byLink, other));
    if (!request.isAsExpected(incoming)) {
      request.learn(exchange.exchange(CollectiveExchange.FETCH, request::ask));
      incoming =
          exchange.exchange(CollectiveExchange.FETCH, other -> request.answer(byLink, other));
      exchange.requireInStep(request.isAsExpected(incoming));
    }
    for (int i = 0; i < positions.length; i++) {
      int owner = assignment.owner(positions[i]);
      ByteBuffer values = incoming[owner];
      into[i] =
          owner == part
              ? byLink[assignment.number(positions[i])]
              : values.getDouble(values.position() + Double.BYTES * request.places[i]);
    }
  }

  private final class Request {
    /** For each part, the numbers of its links that this part wants, in rising order. */
    private final int[][] wanted = new int[assignment.parts()][];

    /** For each part, the numbers of this part's links that it wanted. */
    private final int[][] owed = new int[assignment.parts()][0];

    /** The serial number of each part's request, as of the last time; 0 if that is unknown. */
    private final int[] serials = new int[assignment.parts()];

    /** For each position, where its value stands in its owner's message. */
    private final int[] places;

    Request(int[] positions) {
      serials[part] = ++made;
      IntHashSet links = IntHashSet.newSetWith(positions);
      Arrays.setAll(
          wanted,
          other ->
              links
                  .asLazy()
                  .select(link -> assignment.owner(link) == other)
                  .collectInt(assignment::number)
                  .toSortedArray());
      places =
          Arrays.stream(positions)
              .map(
                  link ->
                      Arrays.binarySearch(wanted[assignment.owner(link)], assignment.number(link)))
              .toArray();
    }

    ByteBuffer answer(double[] byLink, int other) {
      ByteBuffer message =
          CollectiveExchange.message(
              Integer.BYTES * serials.length + Double.BYTES * owed[other].length);
      Arrays.stream(serials).forEach(message::putInt);
      for (int link : owed[other]) {
        message.putDouble(byLink[link]);
      }
      return message;
    }

    /** Reads each answer up to its values. All parts see the same serials, and so agree. */
    boolean isAsExpected(ByteBuffer[] answers) {
      boolean expected = true;
      for (int other = 0; other < answers.length; other++) {
        for (int i = 0; other != part && i < serials.length; i++) {
          expected &= answers[other].getInt() == serials[i];
        }
      }
      return expected;
    }

    ByteBuffer ask(int other) {
      ByteBuffer message = CollectiveExchange.message(Integer.BYTES * (1 + wanted[other].length));
      message.putInt(serials[part]).asIntBuffer().put(wanted[other]);
      return message;
    }

    void learn(ByteBuffer[] questions) {
      for (int other = 0; other < questions.length; other++) {
        if (other != part) {
          serials[other] = questions[other].getInt();
          owed[other] = new int[questions[other].remaining() / Integer.BYTES];
          questions[other].asIntBuffer().get(owed[other]);
        }
      }
    }
  }
}
