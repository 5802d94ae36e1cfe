package org.headroom.server.internal.live;

import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.headroom.api.Facts;
import org.headroom.topology.NumberedRound;

/**
 * A fingerprint of a whole round, by which the server knows a round that is sent again. It does not
 * depend on the order or the spacing of the JSON.
 */
final class RoundReceipt {

  private RoundReceipt() {}

  /** A sum of each flow's hash, which needs no sorting. */
  static String of(NumberedRound round) {
    return HexFormat.of().toHexDigits(round.named().mapToLong(flow -> hash(round, flow)).sum());
  }

  private static long hash(NumberedRound round, int flow) {
    long said = ((long) round.id(flow).hashCode() << 32) + round.signal(flow).name().hashCode();
    long plain = mix(mix(said) + Double.doubleToLongBits(round.rate(flow)));
    Facts facts = round.facts(flow);
    double grant = round.granted(flow, -1);
    if (grant < 0 && facts.equals(Facts.NONE)) {
      return plain;
    }
    // The hashes of these parts are specified, unlike a record's, so a receipt outlasts a restart.
    List<Object> more =
        List.of(
            facts.sent(),
            facts.backlogged(),
            facts.certain(),
            facts.lag().orElse(-1),
            facts.limit(),
            facts.values(),
            grant);
    return mix(plain + more.hashCode());
  }

  private static long mix(long bits) {
    return new SplittableRandom(bits).nextLong();
  }
}
