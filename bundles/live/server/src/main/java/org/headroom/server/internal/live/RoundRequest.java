package org.headroom.server.internal.live;

import static org.headroom.controller.ValueCodec.writeList;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.common.Digests;
import org.headroom.store.FlowReport;

/**
 * One observation of all flows, as a request gives it.
 *
 * @param round the one that it answers
 * @param reports by flow
 * @param assumed the rates of flows whose bit is unknown
 */
public record RoundRequest(
    long round, Map<String, FlowReport> reports, Map<String, Double> assumed) {
  /** The same for the same observation, however its JSON was ordered or spaced. */
  String receipt() {
    try {
      MessageDigest digest = Digests.sha256();
      DataOutput out =
          new DataOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      writeList(out, new TreeMap<>(reports).values(), FlowReport::write);
      writeList(
          out,
          new TreeMap<>(assumed).entrySet(),
          (to, guess) -> {
            writeText(to, guess.getKey());
            to.writeDouble(guess.getValue());
          });
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      throw new AssertionError("nothing is written anywhere", e);
    }
  }
}
