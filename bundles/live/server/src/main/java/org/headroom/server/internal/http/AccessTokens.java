package org.headroom.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.OptionalLong;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * The administrator's token, the one that only joins flows, and the flows' own. A flow's token is a
 * random number and a MAC that ties it to the network and the flow, so the store holds no secret,
 * and a new administrator's token ends them all.
 */
public final class AccessTokens {
  private static final String MAC = "HmacSHA256";
  private static final int NUMBER_DIGITS = 16;

  private final byte[] admin;
  private final byte[] join;

  /** One for each thread, since a lock around a shared one would make all reports queue. */
  private final ThreadLocal<Mac> keyed = ThreadLocal.withInitial(this::newMac);

  public AccessTokens(String admin, String join) {
    this.admin = admin.getBytes(UTF_8);
    this.join = join.getBytes(UTF_8);
  }

  boolean isAdmin(String token) {
    return MessageDigest.isEqual(token.getBytes(UTF_8), admin);
  }

  boolean isJoin(String token) {
    return MessageDigest.isEqual(token.getBytes(UTF_8), join);
  }

  String issue(String network, String flow, long number) {
    String digits = HexFormat.of().toHexDigits(number);
    byte[] claim = (digits + network.length() + ":" + network + flow).getBytes(UTF_8);
    return digits
        + Base64.getUrlEncoder().withoutPadding().encodeToString(keyed.get().doFinal(claim));
  }

  /** The token's number, if it was issued for this flow. */
  OptionalLong verify(String token, String network, String flow) {
    if (token.length() < NUMBER_DIGITS
        || !token.chars().limit(NUMBER_DIGITS).allMatch(HexFormat::isHexDigit)) {
      return OptionalLong.empty();
    }
    long number = HexFormat.fromHexDigitsToLong(token, 0, NUMBER_DIGITS);
    boolean genuine =
        MessageDigest.isEqual(token.getBytes(UTF_8), issue(network, flow, number).getBytes(UTF_8));
    return genuine ? OptionalLong.of(number) : OptionalLong.empty();
  }

  private Mac newMac() {
    try {
      Mac mac = Mac.getInstance(MAC);
      mac.init(new SecretKeySpec(admin, MAC));
      return mac;
    } catch (GeneralSecurityException e) {
      throw new AssertionError("every JDK has " + MAC, e);
    }
  }
}
