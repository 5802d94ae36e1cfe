package org.headroom.server.internal.live;

import static org.headroom.controller.ValueCodec.writeList;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.headroom.api.Facts;
import org.headroom.api.Signal;
import org.headroom.common.Digests;
import org.headroom.topology.NumberedRound;

/**
 * A fingerprint of a whole round, by which the server knows a round that is sent again. It does not
 * depend on the order or the spacing of the JSON.
 */
final class RoundReceipt {
  private static final int SHA_256_DIGITS = 64;

  private RoundReceipt() {}

  /** A sum of each flow's hash, which needs no sorting. */
  static String of(NumberedRound round) {
    return HexFormat.of().toHexDigits(round.named().mapToLong(flow -> hash(round, flow)).sum());
  }

  static boolean matches(String receipt, NumberedRound round) {
    return receipt.equals(receipt.length() == SHA_256_DIGITS ? ofRelease1(round) : of(round));
  }

  private static long hash(NumberedRound round, int flow) {
    long said = ((long) round.id(flow).hashCode() << 32) + round.signal(flow).name().hashCode();
    long plain = mix(mix(said) + Double.doubleToLongBits(round.rate(flow)));
    Facts facts = round.facts(flow);
    double grant = round.granted(flow, -1);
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
    return facts.equals(Facts.NONE) && grant < 0 ? plain : mix(plain + more.hashCode());
  }

  private static long mix(long bits) {
    return new SplittableRandom(bits).nextLong();
  }

  /** The receipt as release 1.0.0 stored it, for a round that is sent again after the upgrade. */
  private static String ofRelease1(NumberedRound round) {
    List<Integer> flows = round.named().boxed().sorted(Comparator.comparing(round::id)).toList();
    MessageDigest digest = Digests.sha256();
    DataOutput out =
        new DataOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    try {
      for (boolean reported : List.of(true, false)) {
        writeList(
            out,
            flows.stream().filter(f -> reported == (round.signal(f) != Signal.UNKNOWN)).toList(),
            (to, flow) -> {
              writeText(to, round.id(flow));
              to.writeDouble(round.rate(flow));
              if (reported) {
                to.writeBoolean(round.signal(flow) == Signal.CONGESTED);
              }
            });
      }
    } catch (IOException e) {
      throw new AssertionError("nothing is written anywhere", e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
